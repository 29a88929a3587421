//! What a header's names say of the columns. A well-known name settles its column. Any other name
//! says at most what its column may be, and the rows must bear that out.

use crate::network::read::options::{Coordinates, UNITS};

const ID_PAIRS: [[&str; 2]; 11] = [
    ["i", "j"],
    ["a", "b"],
    ["u", "v"],
    ["from", "to"],
    ["source", "target"],
    ["src", "dst"],
    ["source", "destination"],
    ["sender", "receiver"],
    ["send", "receive"],
    ["ego", "alter"],
    ["1", "2"],
];
/// Dropped from a name, so that "Node ID 1" is "1" and "person_a" is "a".
const NOUNS: [&str; 9] =
    ["node", "user", "person", "device", "participant", "badge", "tag", "host", "id"];
const STARTS: [&str; 12] = [
    "start",
    "starttime",
    "timestart",
    "startdate",
    "begin",
    "begintime",
    "tstart",
    "onset",
    "up",
    "t1",
    "firstseen",
    "startedat",
];
const TIMES: [&str; 7] = ["t", "time", "timestamp", "datetime", "date", "ts", "epoch"];
const ENDS: [&str; 13] = [
    "end", "endtime", "timeend", "enddate", "stop", "stoptime", "tend", "terminus", "down", "t2",
    "lastseen", "endedat", "finish",
];
const LENGTHS: [&str; 2] = ["duration", "dur"];

/// A name that is none of the above is told by its words. The first list with one of them counts.
const WORDS: [(&str, Meaning); 9] = [
    ("lat latitude", Meaning::Latitude),
    ("lon lng long longitude", Meaning::Longitude),
    ("x xpos posx xcoord easting", Meaning::X),
    ("y ypos posy ycoord northing", Meaning::Y),
    (
        "unnamed index idx row bytes size rssi signal strength weight count rate bandwidth speed \
         kind type result packet message class role age sex gender distance gap port protocol z \
         altitude alt elevation ele height heading angle accuracy",
        Meaning::Other,
    ),
    ("duration dur length len dt", Meaning::Length),
    ("time timestamp ts date datetime epoch t at when unixtime utc clock", Meaning::Time),
    (
        "ap apid bssid ssid access accesspoint hotspot location place room building cell tower venue site zone",
        Meaning::Place,
    ),
    (
        "node nodeid user userid uid person device participant badge tag host id mac peer client scanner \
         seen source target src dst dest destination sender receiver vehicle taxi bus car agent mmsi",
        Meaning::Id,
    ),
];
const ITEM_WORDS: &str = "item content object obj file url uri video movie product page chunk";
const START_WORDS: &str =
    "start started starting begin began first onset arrival login connect enter";
const END_WORDS: &str = "end ended ending stop last until finish departure logout disconnect leave";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Id,
    Place,
    Start,
    Time,
    End,
    Length,
    X,
    Y,
    Longitude,
    Latitude,
    /// Known to be none of those.
    Other,
    Unknown,
}

/// A unit as people write it, in milliseconds.
pub fn unit(word: &str) -> Option<f64> {
    let word = word.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    let name = match word.strip_suffix('s').filter(|stem| stem.len() > 2).unwrap_or(&word) {
        "µs" | "μs" | "usec" | "micro" | "microsecond" => "us",
        "nsec" | "nano" | "nanosecond" => "ns",
        "sec" | "second" => "s",
        "milli" | "millisecond" | "msec" => "ms",
        "minute" => "min",
        "hour" | "hr" | "hrs" => "h",
        "day" => "d",
        name => name,
    };
    UNITS.iter().find(|unit| unit.0.name == name).map(|unit| unit.1)
}

/// The metres in the unit of length that ends a name, as in "x_km" or "Easting (ft)".
pub fn metres(name: &str) -> Option<f64> {
    let word = words(name).pop()?.replace("meter", "metre");
    Some(match word.strip_suffix('s').filter(|stem| stem.len() > 1).unwrap_or(&word) {
        "km" | "kilometre" => 1e3,
        "m" | "metre" => 1.0,
        "dm" => 0.1,
        "cm" | "centimetre" => 0.01,
        "mm" | "millimetre" => 1e-3,
        "ft" | "foot" | "feet" => 0.3048,
        "yd" | "yard" => 0.9144,
        "mi" | "mile" => 1_609.344,
        "nmi" => 1_852.0,
        _ => return None,
    })
}

/// A name without its case, its punctuation and any unit at its end, and that unit.
pub fn plain(field: &str) -> (String, Option<f64>) {
    let mut words: Vec<&str> =
        field.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let unit = match words[..] {
        // As in "time of day".
        [.., of, _] if ["of", "per"].iter().any(|it| of.eq_ignore_ascii_case(it)) => None,
        [_, .., last] => unit(last),
        _ => None,
    };
    words.truncate(words.len() - usize::from(unit.is_some()));
    (words.concat().to_lowercase(), unit)
}

/// In lower case. "srcUser_2" has three.
pub fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for letter in name.chars().take(80) {
        if letter.is_uppercase() && last.is_lowercase() || letter.is_numeric() != last.is_numeric()
        {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphanumeric() { letter } else { ' ' });
        last = letter;
    }
    spaced.to_lowercase().split_whitespace().map(String::from).collect()
}

fn meaning(name: &str, plain: &str) -> Meaning {
    let words = words(name);
    let has = |list: &str| list.split(' ').any(|known| words.iter().any(|word| word == known));
    let told = WORDS.iter().find(|(list, _)| has(list)).map_or(Meaning::Unknown, |it| it.1);
    let may_be_time = matches!(told, Meaning::Time | Meaning::Unknown);
    match told {
        _ if STARTS.contains(&plain) || may_be_time && has(START_WORDS) => Meaning::Start,
        _ if ENDS.contains(&plain) || may_be_time && has(END_WORDS) => Meaning::End,
        _ if TIMES.contains(&plain) => Meaning::Time,
        _ if plain.is_empty() => Meaning::Other,
        told => told,
    }
}

pub struct Header {
    names: Vec<String>,
    meanings: Vec<Meaning>,
    /// The columns that their names settle.
    pub ids: Option<[usize; 2]>,
    pub time: Option<usize>,
    pub last: Option<usize>,
}

impl Header {
    pub fn new(names: &[String]) -> Self {
        let plains: Vec<String> = names.iter().map(|name| plain(name).0).collect();
        let find = |names: &[String], words: &[&str]| {
            words.iter().find_map(|word| names.iter().position(|name| name == word))
        };
        let mut meanings = Vec::from_iter(names.iter().zip(&plains).map(|(a, b)| meaning(a, b)));
        let bare = |name: &String| NOUNS.iter().fold(name.clone(), |it, noun| it.replace(noun, ""));
        let mut bare: Vec<String> = plains.iter().map(bare).collect();
        // With no other time in sight, "from" and "to" are times.
        if let (Some(from), Some(to)) = (find(&plains, &["from"]), find(&plains, &["to"]))
            && names.len() > 3
            && !meanings.iter().any(|it| matches!(it, Meaning::Start | Meaning::Time))
            && meanings.contains(&Meaning::Id)
        {
            (meanings[from], meanings[to]) = (Meaning::Start, Meaning::End);
            bare[from].clear();
        }
        let pair = |&[a, b]: &[&str; 2]| Some([find(&bare, &[a])?, find(&bare, &[b])?]);
        let ids = ID_PAIRS.iter().find_map(pair).or_else(|| twins(names, &meanings));
        ids.into_iter().flatten().for_each(|column| meanings[column] = Meaning::Id);
        let time = find(&plains, &STARTS).or_else(|| find(&plains, &TIMES));
        let last = find(&plains, &ENDS).or_else(|| find(&plains, &LENGTHS));
        Self { names: names.to_vec(), meanings, ids, time, last }
    }

    pub fn width(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, column: usize) -> &str {
        self.names.get(column).map_or("", String::as_str)
    }

    pub fn meaning(&self, column: usize) -> Meaning {
        self.meanings.get(column).copied().unwrap_or(Meaning::Unknown)
    }

    /// As in "start_ms" or "minutes".
    pub fn unit(&self, column: usize) -> Option<f64> {
        let name = self.name(column);
        // Within a name, as in "timeMs" or "minutes_in", only a plural can be nothing else.
        let is_plural = |word: &String| word.len() > 1 && word.ends_with('s');
        let within = || words(name).into_iter().filter(is_plural).find_map(|word| unit(&word));
        plain(name).1.or_else(|| unit(name).filter(|_| name.len() > 2)).or_else(within)
    }

    pub fn words(&self, column: usize) -> Vec<String> {
        words(self.name(column))
    }

    pub fn names_items(&self, column: usize) -> bool {
        self.words(column).iter().any(|word| ITEM_WORDS.split(' ').any(|known| known == word))
    }

    /// How many of its names mean something.
    pub fn known(&self) -> usize {
        let is_known = |column: &usize| {
            self.meaning(*column) != Meaning::Unknown
                && self.name(*column).contains(char::is_alphanumeric)
        };
        (0..self.width()).filter(is_known).count()
    }

    /// Whether it says too much to be a title.
    pub fn is_telling(&self) -> bool {
        self.is_complete() || self.known() >= 2 && 2 * self.known() >= self.width()
    }

    pub fn is_complete(&self) -> bool {
        self.ids.is_some() && self.time.is_some()
    }

    pub fn coordinates(&self, place: [usize; 2]) -> Option<Coordinates> {
        match place.map(|column| self.meaning(column)) {
            [Meaning::Longitude, Meaning::Latitude] => Some(Coordinates::LongitudeFirst),
            [Meaning::Latitude, Meaning::Longitude] => Some(Coordinates::LatitudeFirst),
            _ => None,
        }
    }
}

/// The only two names of ids that differ just by their side, as "hop_src_user" and "hop_dst_user" do.
fn twins(names: &[String], meanings: &[Meaning]) -> Option<[usize; 2]> {
    let ids = (0..names.len()).filter(|&column| meanings[column] == Meaning::Id).take(12);
    let ids: Vec<(usize, Vec<String>)> = ids.map(|at| (at, words(&names[at]))).collect();
    let are_twins = |a: &[String], b: &[String]| {
        let mut differences = a.iter().zip(b).filter(|(a, b)| a != b);
        let is_sides = |(a, b): (&String, &String)| ID_PAIRS.contains(&[a, b]);
        a.len() == b.len()
            && differences.next().is_some_and(is_sides)
            && differences.next().is_none()
    };
    let pairs = ids.iter().flat_map(|a| ids.iter().map(move |b| (a, b)));
    let mut twins = pairs.filter(|(a, b)| are_twins(&a.1, &b.1)).map(|(a, b)| [a.0, b.0]);
    twins.next().filter(|_| twins.next().is_none())
}
