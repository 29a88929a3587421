//! What the dialects in XML share: a walk over the elements, which keeps none of them.

use std::borrow::Cow;

use xmlparser::{ElementEnd, Reference, Stream, Token, Tokenizer};

use crate::error::{Error, Result, refuse};
use crate::network::read::faults::Faults;
use crate::network::read::lines::line_of;

pub struct Element<'a> {
    pub name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
    text: &'a str,
}

impl<'a> Element<'a> {
    pub fn attribute(&self, key: &str) -> Result<Cow<'a, str>> {
        match self.attributes.iter().find(|(name, _)| *name == key) {
            Some((_, value)) => Ok(unescaped(value)),
            None => refuse!("<{}> has no {key}", self.name),
        }
    }

    pub fn text(&self) -> Cow<'a, str> {
        unescaped(self.text.trim())
    }
}

fn unescaped(text: &str) -> Cow<'_, str> {
    let mut parts = text.split('&');
    let mut plain = Cow::from(parts.next().unwrap_or_default());
    for part in parts {
        let written = format!("&{part}");
        let mut stream = Stream::from(written.as_str());
        match stream.try_consume_reference() {
            Some(Reference::Char(letter)) => {
                plain.to_mut().extend([letter].into_iter().chain(written[stream.pos()..].chars()));
            }
            _ => plain.to_mut().push_str(&written),
        }
    }
    plain
}

/// The name of the outermost element.
pub fn root(text: &str) -> Option<&str> {
    let mut tokens = Tokenizer::from(text.trim_start()).map_while(|token| token.ok());
    tokens.find_map(|token| match token {
        Token::ElementStart { local, .. } => Some(local.as_str()),
        _ => None,
    })
}

/// Takes an element and those around it, the outermost first.
pub type Visit<'a, 'b> = &'b mut dyn FnMut(&Element<'a>, &[Element<'a>], &mut Faults) -> Result<()>;

/// Visits each element as it closes. A file that breaks off counts as one bad row.
pub fn walk<'a>(text: &'a str, visit: Visit<'a, '_>) -> Result<Faults> {
    const DEEPEST: usize = 100;
    let (mut open, mut faults) = (Vec::<Element>::new(), Faults::default());
    for token in Tokenizer::from(text.trim_start()) {
        match (token, open.last_mut()) {
            (Ok(Token::ElementStart { local, .. }), _) => {
                if open.len() == DEEPEST {
                    refuse!("line {}: the XML is nested too deeply", line_of(text, &local));
                }
                open.push(Element { name: local.as_str(), attributes: Vec::new(), text: "" });
            }
            (Ok(Token::Attribute { local, value, .. }), Some(element)) => {
                element.attributes.push((local.as_str(), value.as_str()));
            }
            (Ok(Token::Text { text } | Token::Cdata { text, .. }), Some(element))
                if element.text.trim().is_empty() =>
            {
                element.text = text.as_str();
            }
            (Ok(Token::ElementEnd { end: ElementEnd::Close(_, name), .. }), Some(element))
                if element.name != name.as_str() =>
            {
                refuse!(
                    "line {}: the XML's <{}> is not closed",
                    line_of(text, &name),
                    element.name
                );
            }
            (Ok(Token::ElementEnd { end: ElementEnd::Close(..) | ElementEnd::Empty, .. }), _) => {
                if let Some(element) = open.pop() {
                    visit(&element, &open, &mut faults)?;
                }
            }
            (Ok(_), _) => {}
            // Damage on the last line is only the break, and nothing follows it to be lost.
            (Err(fault), _) if fault.pos().row as usize >= text.trim().lines().count().max(2) => {
                break;
            }
            (Err(fault), _) => refuse!("line {}: the XML is damaged", fault.pos().row),
        }
    }
    if let Some(element) = open.last() {
        let cut = Error::new(format!("the file breaks off inside <{}>", element.name));
        faults.row(Err(cut), || text.lines().count())?;
    }
    Ok(faults)
}
