//! The one error type: what is wrong with an input, where, and how to mend it.

use std::fmt;

/// A refusal of bad input. Its text names the place, the cause and, where there is one, the mend.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub struct Error(Box<Refusal>);

#[derive(Debug, Clone, PartialEq, Eq)]
struct Refusal {
    cause: String,
    offers: Vec<Offer>,
    /// The input was good, and the result could not be written.
    is_unwritten: bool,
}

/// One way to read a file that was refused, and the network that it gives.
#[derive(Debug, Clone, Default, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Offer {
    pub label: String,
    /// The keys and values to set.
    pub options: Vec<(&'static str, String)>,
    /// The nodes, the contacts and the span, in words.
    pub extent: String,
    pub span: String,
    /// How many contacts are open in each of some equal stretches of the span.
    pub activity: Vec<u32>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.cause())?;
        for Offer { label, options, extent, .. } in self.offers() {
            write!(f, ". {label} ({extent}): set")?;
            options.iter().try_for_each(|(key, value)| write!(f, " {key}={value}"))?;
        }
        Ok(())
    }
}

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Refusal { cause: cause.into(), offers: Vec::new(), is_unwritten: false }))
    }

    pub(crate) fn unwritten(cause: impl Into<String>) -> Self {
        let mut error = Self::new(cause);
        error.0.is_unwritten = true;
        error
    }

    pub(crate) fn is_unwritten(&self) -> bool {
        self.0.is_unwritten
    }

    pub(crate) fn offering(mut self, offers: Vec<Offer>) -> Self {
        self.0.offers = offers;
        self
    }

    /// The text without the offers, for a shell that shows those in its own way.
    pub(crate) fn cause(&self) -> &str {
        &self.0.cause
    }

    pub(crate) fn offers(&self) -> &[Offer] {
        &self.0.offers
    }

    /// Prefixes the place. Called from the inside out, so the widest place comes first.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.0.cause = format!("{place}: {}", self.0.cause);
        self
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        self.at(format_args!("line {line}"))
    }
}

/// Returns early with a formatted [`Error`].
macro_rules! refuse {
    ($($words:tt)*) => { return Err($crate::error::Error::new(format!($($words)*))) };
}
pub(crate) use refuse;

/// The number of the line that holds a byte of a text.
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// Quotes a user's text for a message, cut short and with control characters made harmless.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 48;
    let shown: String =
        text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let cut = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("\"{shown}{cut}\"")
}

/// "; did you mean …?" for the known word nearest to a mistyped one, or nothing.
pub(crate) fn suggestion<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let typed: String = typed.chars().take(64).collect::<String>().to_lowercase();
    known
        .into_iter()
        .map(|word| (strsim::damerau_levenshtein(&typed, word), word))
        .filter(|(distance, word)| *distance <= word.len() / 3 + usize::from(word.len() > 2))
        .min()
        .map_or_else(String::new, |(_, word)| format!("; did you mean {word}?"))
}
