//! Numbers for a table's fields, which are equal where the fields are.

use std::borrow::Cow;

use foldhash::HashMap;

/// Its maps are for look-up only: their order is never used.
#[derive(Default)]
pub struct Codes<'a> {
    /// Most fields are short whole numbers, which take a quarter of the room of a text.
    numbers: HashMap<u32, u32>,
    texts: HashMap<Cow<'a, str>, u32>,
}

impl<'a> Codes<'a> {
    pub fn len(&self) -> usize {
        self.numbers.len() + self.texts.len()
    }

    pub fn of(&mut self, field: &'a str) -> u32 {
        let next = self.len() as u32;
        if let Some(number) = plain(field) {
            return *self.numbers.entry(number).or_insert(next);
        }
        // A data frame writes the id 6 as 6.0.
        let is_marked = field.bytes().any(|byte| byte == b'.' || byte == b'+');
        let number = is_marked.then(|| field.parse::<f64>().ok()).flatten();
        let text: Cow<str> = number.map_or(field.into(), |it| it.to_string().into());
        match plain(&text) {
            Some(number) => *self.numbers.entry(number).or_insert(next),
            None => *self.texts.entry(text).or_insert(next),
        }
    }
}

fn plain(text: &str) -> Option<u32> {
    matches!(text.as_bytes(), [b'1'..=b'9', ..] | [b'0']).then(|| text.parse().ok())?
}

#[test]
fn a_number_is_the_same_with_a_point_or_a_plus_but_not_with_a_zero_in_front() {
    let mut codes = Codes::default();
    let fields = ["6", "6.0", "+6", "06", "a", "5000000000", "5000000000.0", "0", "6"];
    assert_eq!(fields.map(|field| codes.of(field)), [0, 0, 0, 1, 2, 3, 3, 4, 0]);
}
