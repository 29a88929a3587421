//! A room's questions, and the answers to them.

use std::collections::HashMap;
use std::time::Instant;

use axum::http::StatusCode;
use serde::{Deserialize, Serialize};

use super::{Rate, Refusal, refuse};
use crate::network::write::cell;

const MOST_QUESTIONS: usize = 100;
const MOST_OPTIONS: usize = 12;
/// Of a question or an option, in characters.
const LONGEST_TEXT: usize = 500;
const MOST_BALLOTS: usize = 10_000;
/// From one device.
const ANSWERS_EACH_SECOND: u32 = 5;

/// A random number that a phone makes up for one room.
pub type Device = u64;

#[derive(Deserialize, Serialize)]
pub struct Question {
    text: String,
    options: Vec<String>,
    /// The step of a lesson whose prediction it is, or empty.
    #[serde(default)]
    topic: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Order {
    Ask(Question),
    /// Closes the first vote, and opens a second on the same question.
    Again,
    /// Closes the vote, and lets everyone read it.
    Show,
    /// Closes the vote, and takes it off the screens.
    Dismiss,
}

#[derive(Deserialize)]
pub struct Answer {
    /// These two keep an answer that comes late out of the next vote.
    question: usize,
    round: usize,
    option: usize,
}

#[derive(Default, Clone, Copy, PartialEq)]
enum Stage {
    #[default]
    Away,
    Open,
    Shown,
}

struct Asked {
    question: Question,
    /// For each round, how many chose each option.
    tallies: Vec<Vec<u32>>,
}

/// The vote on the screens, as one device may see it.
#[derive(Serialize)]
pub struct Seen<'a> {
    #[serde(flatten)]
    asked: &'a Question,
    question: usize,
    round: usize,
    /// None while the vote is open.
    tallies: Option<&'a [Vec<u32>]>,
    mine: Option<usize>,
}

#[derive(Default)]
pub struct Votes {
    asked: Vec<Asked>,
    stage: Stage,
    /// Of the last round alone. Earlier ones are only counts.
    ballots: HashMap<Device, (usize, Rate)>,
}

impl Question {
    fn check(&self) -> Result<(), Refusal> {
        let fits = |text: &String| !text.trim().is_empty() && text.chars().count() <= LONGEST_TEXT;
        let words = if !(2..=MOST_OPTIONS).contains(&self.options.len()) {
            format!("A question needs 2 to {MOST_OPTIONS} options.")
        } else if !fits(&self.text) || !self.options.iter().all(fits) {
            format!("A question and each of its options need 1 to {LONGEST_TEXT} characters.")
        } else {
            return Ok(());
        };
        refuse(StatusCode::UNPROCESSABLE_ENTITY, words)
    }
}

impl Votes {
    pub fn obey(&mut self, order: Order) -> Result<(), Refusal> {
        match order {
            // The page asks a prediction by itself, and may do so twice before it hears of the first.
            Order::Ask(question) if self.is_on(&question.topic) => Ok(()),
            Order::Ask(question) => {
                question.check()?;
                if self.asked.len() == MOST_QUESTIONS {
                    let words = format!("A room takes {MOST_QUESTIONS} questions. Start another.");
                    return refuse(StatusCode::CONFLICT, words);
                }
                self.asked.push(Asked { question, tallies: Vec::new() });
                self.open_round()
            }
            Order::Dismiss => {
                self.stage = Stage::Away;
                Ok(())
            }
            _ if self.stage == Stage::Away => refuse(StatusCode::CONFLICT, "No question is open."),
            Order::Again => self.open_round(),
            Order::Show => {
                self.stage = Stage::Shown;
                Ok(())
            }
        }
    }

    fn is_on(&self, topic: &str) -> bool {
        !topic.is_empty() && self.seen_by(None).is_some_and(|it| it.asked.topic == topic)
    }

    fn open_round(&mut self) -> Result<(), Refusal> {
        let Some(asked) = self.asked.last_mut().filter(|it| it.tallies.len() < 2) else {
            return refuse(StatusCode::CONFLICT, "A question takes two votes.");
        };
        asked.tallies.push(vec![0; asked.question.options.len()]);
        (self.stage, self.ballots) = (Stage::Open, HashMap::new());
        Ok(())
    }

    /// A device's answer replaces its last.
    pub fn take(&mut self, device: Device, answer: Answer, now: Instant) -> Result<(), Refusal> {
        let is_open = self.stage == Stage::Open && answer.question == self.asked.len();
        let asked = self.asked.last_mut().filter(|it| is_open && answer.round == it.tallies.len());
        let Some(tally) = asked.and_then(|it| it.tallies.last_mut()) else {
            return refuse(StatusCode::CONFLICT, "That vote has closed.");
        };
        if answer.option >= tally.len() {
            return refuse(StatusCode::UNPROCESSABLE_ENTITY, "The question has no such option.");
        }
        if let Some((option, rate)) = self.ballots.get_mut(&device) {
            rate.admit(ANSWERS_EACH_SECOND, now)?;
            tally[std::mem::replace(option, answer.option)] -= 1;
        } else if self.ballots.len() < MOST_BALLOTS {
            self.ballots.insert(device, (answer.option, Rate::new(now)));
        } else {
            return refuse(StatusCode::CONFLICT, format!("A vote takes {MOST_BALLOTS} answers."));
        }
        tally[answer.option] += 1;
        Ok(())
    }

    /// In the last round.
    pub fn answers(&self) -> usize {
        self.ballots.len()
    }

    pub fn seen_by(&self, device: Option<Device>) -> Option<Seen<'_>> {
        let asked = self.asked.last().filter(|_| self.stage != Stage::Away)?;
        Some(Seen {
            asked: &asked.question,
            question: self.asked.len(),
            round: asked.tallies.len(),
            tallies: (self.stage == Stage::Shown).then_some(&asked.tallies),
            mine: device.and_then(|it| self.ballots.get(&it)).map(|&(option, _)| option),
        })
    }

    /// A row for each option of each vote, the open one included.
    pub fn csv(&self) -> String {
        let mut csv = String::from("number,question,vote,option,answers\n");
        for (number, Asked { question, tallies }) in (1..).zip(&self.asked) {
            for (round, tally) in (1..).zip(tallies) {
                for (option, count) in question.options.iter().zip(tally) {
                    let (text, option) = (cell(&question.text), cell(option));
                    csv += &format!("{number},{text},{round},{option},{count}\n");
                }
            }
        }
        csv
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ask(votes: &mut Votes, text: &str, options: &[&str]) -> Result<(), Refusal> {
        let options = options.iter().map(|&it| it.into()).collect();
        votes.obey(Order::Ask(Question { text: text.into(), options, topic: String::new() }))
    }

    fn answer(votes: &mut Votes, device: Device, [question, round, option]: [usize; 3]) -> u16 {
        let taken = votes.take(device, Answer { question, round, option }, Instant::now());
        taken.map_or_else(|(status, _)| status.as_u16(), |()| 200)
    }

    #[test]
    fn each_round_counts_each_device_once_and_is_read_only_when_shown() {
        let mut votes = Votes::default();
        ask(&mut votes, "=1+1, or not?", &["Yes", "No"]).unwrap();
        for (device, option) in [(7, 0), (8, 0), (7, 1), (7, 1), (9, 1)] {
            assert_eq!(answer(&mut votes, device, [1, 1, option]), 200);
        }
        let seen = votes.seen_by(Some(7)).unwrap();
        assert_eq!((seen.mine, seen.tallies, votes.answers()), (Some(1), None, 3));
        votes.obey(Order::Again).unwrap();
        assert_eq!(votes.seen_by(Some(7)).unwrap().mine, None);
        let tried = [[1, 1, 0], [2, 2, 0], [1, 2, 2], [1, 2, 0]];
        assert_eq!(tried.map(|it| answer(&mut votes, 7, it)), [409, 409, 422, 200]);
        votes.obey(Order::Show).unwrap();
        assert_eq!(answer(&mut votes, 8, [1, 2, 0]), 409);
        assert!(votes.obey(Order::Again).is_err());
        assert_eq!(votes.seen_by(None).unwrap().tallies.unwrap(), [[1, 2], [1, 0]]);
        let rows = ["1,Yes,1", "1,No,2", "2,Yes,1", "2,No,0"];
        let rows = rows.map(|it| format!("1,\" =1+1, or not?\",{it}\n")).concat();
        assert_eq!(votes.csv(), format!("number,question,vote,option,answers\n{rows}"));
    }

    #[test]
    fn questions_and_answers_have_limits() {
        let (mut votes, long) = (Votes::default(), "é".repeat(LONGEST_TEXT + 1));
        assert!(votes.obey(Order::Show).is_err());
        for options in [&["a"][..], &["a"; MOST_OPTIONS + 1], &["a", " "], &["a", &long]] {
            assert!(ask(&mut votes, "Which?", options).is_err(), "{options:?}");
        }
        let asked = (0..=MOST_QUESTIONS).filter(|_| ask(&mut votes, &long[2..], &["a"; 2]).is_ok());
        assert_eq!(asked.count(), MOST_QUESTIONS);
        (0..=MOST_BALLOTS as Device).for_each(|it| _ = answer(&mut votes, it, [100, 1, 0]));
        assert_eq!(votes.answers(), MOST_BALLOTS);
        let (now, change) = (Instant::now(), || Answer { question: 100, round: 1, option: 1 });
        assert_eq!((0..9).filter(|_| votes.take(0, change(), now).is_ok()).count(), 5);
    }
}
