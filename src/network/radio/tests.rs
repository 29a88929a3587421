//! Three stations in a row, 100 m apart: 0 – 1 – 2. At a range of 150 m, 0 and 2 are hidden from
//! each other. At 250 m they are not.

use super::*;
use crate::network::mobility::{Order, line};
use crate::testing::assert_close;

fn row(range: &str, mac: &str, loss: &str, seed: u32) -> Radio<()> {
    let mut settings = Settings::defaults([&RANGE, &MAC, &LOSS, &SEED, &FAR_SENSE]);
    settings.set(&FAR_SENSE, if mac == "far" { "on" } else { "off" }).unwrap();
    let mac = if mac == "far" { "csma" } else { mac };
    for (param, value) in [(&RANGE, range), (&MAC, mac), (&LOSS, loss), (&SEED, &seed.to_string())]
    {
        settings.set(param, value).unwrap();
    }
    let order = Order { seed: 0, nodes: Some(3), duration: Seconds::HOUR, side: 400.0, speed: 0.0 };
    Radio::new(&settings, Arc::new(line(&order)))
}

/// Sends 1,044 bytes for each `(from, to)` at one moment, and returns every try with its end.
fn air(mut radio: Radio<()>, packets: &[(u16, Option<u16>)]) -> Vec<(Seconds, Transmission<()>)> {
    for &(from, to) in packets {
        radio.send(
            Seconds(1.0),
            NodeId(from),
            Packet { to: to.map(NodeId), bytes: 1044, payload: () },
        );
    }
    let mut airings = Vec::new();
    while radio.next_time() < Seconds::NEVER {
        let time = radio.next_time();
        airings.extend(radio.step().map(|transmission| (time, transmission)));
    }
    airings
}

fn heard_by(node: u16, airings: &[(Seconds, Transmission<()>)]) -> usize {
    airings.iter().filter(|(_, transmission)| transmission.hearers.contains(&NodeId(node))).count()
}

#[test]
fn a_packet_takes_its_airtime_and_is_overheard_within_range_alone() {
    let airings = air(row("150m", "ideal", "0", 1), &[(1, Some(0)), (0, None)]);
    // 192 µs of preamble, and 1,100 bytes at 11 Mbit/s.
    assert_close(airings[0].0.0, 1.000_992, 1e-12);
    assert_eq!(airings[0].1.hearers.as_slice(), [NodeId(0), NodeId(2)]);
    assert_eq!(airings[1].1.hearers.as_slice(), [NodeId(1)]);
}

#[test]
fn hidden_terminals_collide_where_carrier_sense_would_have_kept_them_apart() {
    let through = |range, mac| -> usize {
        (0..400)
            .map(|seed| heard_by(1, &air(row(range, mac, "0", seed), &[(0, None), (2, None)])))
            .sum()
    };
    // The longest backoff, 620 µs, is shorter than the packet, so hidden senders always overlap.
    assert_eq!(through("150m", "csma"), 0);
    assert_eq!(through("150m", "ideal"), 800);
    // In earshot, they collide only on picking the same of 32 slots.
    assert_close(through("250m", "csma") as f64 / 800.0, 31.0 / 32.0, 0.02);
    // Carrier sense at 2.2 times 150 m does the same.
    assert_close(through("150m", "far") as f64 / 800.0, 31.0 / 32.0, 0.02);
    assert_eq!(heard_by(2, &air(row("150m", "far", "0", 1), &[(0, None)])), 0);
}

#[test]
fn a_packet_for_one_node_is_tried_again_until_it_gets_through() {
    let airings = air(row("150m", "csma", "0", 1), &[(0, Some(1)), (2, Some(1))]);
    assert!(airings.len() >= 4 && airings[0].1.hearers.is_empty());
    assert_eq!(heard_by(1, &airings), 2);
}

#[test]
fn a_sender_gives_up_on_a_node_out_of_range_and_on_all_that_waits_for_it() {
    let airings = air(row("150m", "csma", "0", 1), &[(0, Some(2)), (0, Some(2)), (0, Some(1))]);
    let gave_up: Vec<bool> = airings.iter().map(|(_, transmission)| transmission.gave_up).collect();
    assert_eq!(gave_up, [false, false, false, false, false, false, true, false]);
}

#[test]
fn loss_takes_its_share_and_is_not_tried_again() {
    let runs: Vec<_> =
        (0..10).map(|seed| air(row("150m", "csma", "25%", seed), &[(0, Some(1)); 100])).collect();
    assert!(runs.iter().all(|airings| airings.len() == 100));
    assert_close(
        runs.iter().map(|airings| heard_by(1, airings)).sum::<usize>() as f64,
        750.0,
        40.0,
    );
}
