//! Questions about a file. Every reading is tried before it is offered, so that it works when it
//! is chosen and can be shown with its figures.

use std::sync::Arc;

use super::Content;
use super::options::{FILE_OPTIONS, duration};
use crate::engine::param::{Named, Param};
use crate::engine::settings::Settings;
use crate::error::{Error, Offer, Result};
use crate::network::mobility;
use crate::network::scenes::DURATION;
use crate::network::trace::Trace;

pub const MOST_OFFERS: usize = 6;
/// Each try reads the whole file.
const MOST_TRIES: usize = 18;
const STRETCHES: usize = 40;

type Attempt<'a> = &'a dyn Fn(&Settings) -> Result<Content>;

pub fn offer(label: &str, param: &Param, value: &str) -> Offer {
    Offer { label: label.into(), options: vec![(param.key, value.into())], ..Offer::default() }
}

pub fn each_of<T>(param: &Param, choices: &[Named<T>]) -> Vec<Offer> {
    choices.iter().map(|named| offer(named.0.label, param, named.0.name)).collect()
}

/// Keeps the ways to read a trace that work.
pub fn try_readings(error: Error, settings: &Settings, attempt: Attempt, range: f64) -> Error {
    try_offers(error, |offer| {
        let settings = with(settings, offer)?;
        Ok(with_figures(offer.clone(), &*contacts(attempt(&settings)?, &settings, range)?))
    })
}

/// Keeps the offers that `take` gives their figures. One that leads to a further question gives way
/// to that one's answers.
pub fn try_offers(error: Error, mut take: impl FnMut(&Offer) -> Result<Offer>) -> Error {
    let mut waiting: Vec<Offer> = error.offers().iter().rev().cloned().collect();
    let (mut working, mut failure) = (Vec::new(), None);
    for _ in 0..MOST_TRIES {
        let Some(offer) = waiting.pop().filter(|_| working.len() < MOST_OFFERS) else { break };
        match take(&offer) {
            Ok(taken) => working.push(taken),
            Err(further) if !further.offers().is_empty() => {
                waiting.extend(further.offers().iter().rev().map(|next| Offer {
                    label: format!("{}; {}", offer.label, lowered(&next.label)),
                    options: [&offer.options[..], &next.options].concat(),
                    ..Offer::default()
                }));
            }
            // Only the likeliest reading's failure is news.
            Err(fault) if working.is_empty() && failure.is_none() => {
                failure = Some(format!(". One way fails ({}): {fault}", lowered(&offer.label)));
            }
            Err(_) => {}
        }
    }
    let cause = format!("{}{}", error.cause(), failure.unwrap_or_default());
    Error::new(cause.trim_end_matches('.')).offering(working)
}

fn contacts(content: Content, settings: &Settings, range: f64) -> Result<Arc<Trace>> {
    match content {
        Content::Contacts(trace) => Ok(trace),
        Content::Movement(movement) => {
            let mut movement = Arc::unwrap_or_clone(movement);
            movement.duration = duration(settings).unwrap_or(movement.duration);
            mobility::contacts(&movement, range).map(Arc::new)
        }
    }
}

/// For the middle of a sentence, unless it starts with a name.
fn lowered(label: &str) -> String {
    let is_name = ["Haggle", "ONE", "UTF"].iter().any(|name| label.starts_with(name));
    let (first, rest) = label.split_at_checked(usize::from(!is_name)).unwrap_or(("", label));
    first.to_lowercase() + rest
}

fn with(settings: &Settings, offer: &Offer) -> Result<Settings> {
    let mut settings = settings.clone();
    for (key, value) in &offer.options {
        let params = FILE_OPTIONS.iter().copied().chain([&DURATION]);
        params.filter(|it| it.key == *key).try_for_each(|it| settings.set(it, value))?;
    }
    Ok(settings)
}

fn with_figures(offer: Offer, trace: &Trace) -> Offer {
    let stretch = |time| {
        let share = (time - trace.start) / trace.duration();
        ((share * STRETCHES as f64) as usize).min(STRETCHES - 1)
    };
    let mut activity = vec![0; STRETCHES];
    for contact in &trace.contacts {
        activity[stretch(contact.start)..=stretch(contact.end)].iter_mut().for_each(|it| *it += 1);
    }
    Offer { extent: trace.extent(), span: trace.duration().to_string(), activity, ..offer }
}
