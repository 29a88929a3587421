//! The hall: rooms in which phones follow a lecturer, and vote. All of it is held in memory.
//!
//! The server's key starts a room, and the room's own secret steers it. Nothing depends on a
//! client's address, since a whole class may share a proxy's.

mod room;
mod routes;
mod vote;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use axum::http::StatusCode;
use subtle::ConstantTimeEq;

use room::Room;
pub use routes::beside;

const MOST_ROOMS: usize = 16;
/// A room ends this long after its lecturer last steered it.
const ABANDONED: Duration = Duration::from_secs(6 * 3600);
/// 32 letters and digits, without those that are taken for one another on a projector.
const ALPHABET: &[u8; 32] = b"abcdefghijkmnpqrstuvwxyz23456789";
const CODE_LENGTH: usize = 6;
/// 100 bits, which no rate of guessing finds.
const SECRET_LENGTH: usize = 20;

/// The page shows the words as they are.
type Refusal = (StatusCode, String);

fn refuse<T>(status: StatusCode, words: impl Into<String>) -> Result<T, Refusal> {
    Err((status, words.into()))
}

fn random(length: usize) -> String {
    let mut bytes = vec![0; length];
    getrandom::fill(&mut bytes).expect("the system has random numbers");
    bytes.iter().map(|&it| char::from(ALPHABET[usize::from(it) % ALPHABET.len()])).collect()
}

pub fn new_secret() -> String {
    random(SECRET_LENGTH)
}

fn is_same(secret: &str, given: &str) -> bool {
    secret.as_bytes().ct_eq(given.as_bytes()).into()
}

/// Counts deeds by the second.
struct Rate {
    since: Instant,
    count: u32,
}

impl Rate {
    fn new(now: Instant) -> Self {
        Self { since: now, count: 0 }
    }

    fn admit(&mut self, most: u32, now: Instant) -> Result<(), Refusal> {
        if now - self.since >= Duration::from_secs(1) {
            *self = Self::new(now);
        }
        if self.count == most {
            let words = format!("That is more than {most} in a second. Try again.");
            return refuse(StatusCode::TOO_MANY_REQUESTS, words);
        }
        self.count += 1;
        Ok(())
    }
}

struct Hall {
    key: String,
    rooms: Mutex<HashMap<String, Arc<Room>>>,
}

impl Hall {
    fn new(key: String) -> Self {
        Self { key, rooms: Mutex::default() }
    }

    fn rooms(&self, now: Instant) -> MutexGuard<'_, HashMap<String, Arc<Room>>> {
        let mut rooms = self.rooms.lock().unwrap_or_else(PoisonError::into_inner);
        rooms.retain(|_, room| {
            if now - room.steered_at() >= ABANDONED {
                room.end();
            }
            !room.has_ended()
        });
        rooms
    }

    /// Returns the new room's code and its secret.
    fn start(&self, key: &str, now: Instant) -> Result<[String; 2], Refusal> {
        if !is_same(&self.key, key) {
            return refuse(StatusCode::FORBIDDEN, "That is not this server's key.");
        }
        let mut rooms = self.rooms(now);
        if rooms.len() == MOST_ROOMS {
            let words = format!("This server has {MOST_ROOMS} rooms open, which is its limit.");
            return refuse(StatusCode::CONFLICT, words);
        }
        let mut code = random(CODE_LENGTH);
        while rooms.contains_key(&code) {
            code = random(CODE_LENGTH);
        }
        let secret = new_secret();
        rooms.insert(code.clone(), Arc::new(Room::new(secret.clone(), now)));
        Ok([code, secret])
    }

    fn room(&self, code: &str, now: Instant) -> Result<Arc<Room>, Refusal> {
        let room = self.rooms(now).get(code).cloned();
        room.ok_or((StatusCode::NOT_FOUND, "This room has ended.".into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_abandoned_room_gives_up_its_place() {
        let (hall, start) = (Hall::new("key".into()), Instant::now());
        let rooms = Vec::from_iter((0..MOST_ROOMS).map(|_| hall.start("key", start).unwrap()));
        let [[kept, secret], [left, _]] = [&rooms[0], &rooms[1]];
        let late = start + ABANDONED - Duration::from_secs(1);
        assert_eq!(hall.start("key", late).unwrap_err().0, StatusCode::CONFLICT);
        hall.room(kept, late).unwrap().admit(secret, late).unwrap();
        assert!(hall.start("key", start + ABANDONED).is_ok());
        assert!(hall.room(kept, start + ABANDONED).is_ok());
        assert!(hall.room(left, start + ABANDONED).is_err());
    }

    #[test]
    fn a_rate_begins_again_each_second() {
        let start = Instant::now();
        let mut rate = Rate::new(start);
        let admitted = [0, 1, 999, 1000, 1001, 1002]
            .map(|ms| rate.admit(2, start + Duration::from_millis(ms)).is_ok());
        assert_eq!(admitted, [true, true, false, true, true, false]);
    }
}
