//! Headers, doubtful tables and bad rows.

use super::{answers, contacts, contacts_with, notes, read_trace, refusal};

/// Forty rows from each one's number, two ids and a time on a 20 s grid.
fn table(header: &str, row: impl Fn(usize, usize, usize, usize) -> String) -> String {
    let line = |nth: usize| {
        let a = nth * nth % 7;
        row(nth, 1 + a, 1 + (a + 1 + nth % 5) % 7, 1_000 + 160 * nth + 20 * (nth * nth % 5)) + "\n"
    };
    header.to_owned() + &String::from_iter((0..40).map(line))
}

fn plain() -> Vec<String> {
    contacts(&table("", |_, a, b, time| format!("{time} {a} {b}")))
}

#[test]
fn a_count_of_rows_is_neither_a_time_nor_an_id() {
    for header in ["", ",0,1,2\n", "n,when,who,whom\n", "t,i,j\n", "id,time,user,peer\n"] {
        let text = table(header, |nth, a, b, time| format!("{nth},{time},{a},{b}"));
        assert_eq!(contacts(&text), plain(), "{header}");
    }
    let text = table("", |nth, a, b, _| format!("{nth} {a} {b}"));
    assert_eq!(answers(&text, "")[0], "format=sightings column_a=2 column_b=3 column_time=1");
}

#[test]
fn a_header_is_not_overruled_by_columns_that_look_likelier() {
    // The count and the size are a perfect pair of ids, in the usual place.
    let row = |nth: usize, a, b, time| format!("{time},{},{},{a},{b}", nth % 4, (nth + 1) % 4);
    for header in ["ts,count,size,foo,bar\n", "# Fields: ts, count, size, srcMac, dstMac\n"] {
        assert_eq!(contacts(&table(header, row)), plain(), "{header}");
    }
    assert_eq!(answers(&table("", row), "").len().min(2), 2);
}

#[test]
fn a_date_and_a_time_in_two_columns_do_not_shift_the_header() {
    let text = "date,time,a,b,rssi\n1970-01-01,00:01:00,1,2,70\n1970-01-01,00:02:00,2,3,80\n";
    assert_eq!(contacts(text), ["1 2 0 60", "2 3 60 120"]);
}

#[test]
fn a_number_that_may_be_a_weight_or_a_length_is_asked_about_with_each_readings_figures() {
    let text = table("", |nth, a, b, time| format!("{a} {b} {time} {}", 1 + nth % 3));
    let error = read_trace(text.as_bytes(), "").unwrap_err();
    let [sightings, durations] = error.offers() else { panic!("{error}") };
    assert_eq!(sightings.label, "Sightings: ids in columns 1 and 2; time in column 3");
    assert!(durations.label.contains("start and length in columns 3 and 4"));
    // From 980 s to 7,260 s in stretches of 157 s. The first has 1,000 s, and the last 7,160 s too.
    assert_eq!(sightings.extent, "7 nodes and 40 contacts, over 1.7 h");
    assert_eq!([sightings.activity[0], sightings.activity[39]], [1, 2]);
    assert_eq!(contacts_with(&text, &answers(&text, "")[0]), plain());
}

#[test]
fn an_offer_answers_every_question_at_once() {
    let text =
        "a,b,01/02/2024 10:00,01/02/2024 11:00\nb,c,03/02/2024 10:00,03/02/2024 11:00\nb,c,,\n";
    assert_eq!(answers(text, ""), ["dates=dmy bad_rows=drop", "dates=mdy bad_rows=drop"]);
}

#[test]
fn a_tenth_of_the_rows_may_be_dropped_and_no_more() {
    let damaged = |bad: usize| {
        table("t,i,j\n", |nth, a, b, time| match nth % 7 == 3 && nth < 7 * bad {
            true => format!("{time},{a},NaN"),
            false => format!("{time},{a},{b}"),
        })
    };
    assert_eq!(answers(&damaged(4), ""), ["bad_rows=drop"]);
    assert_eq!(contacts_with(&damaged(4), "bad_rows=drop").len(), 36);
    assert!(
        notes(&damaged(4), "bad_rows=drop")
            .contains("4 bad rows of 40 were dropped. The first is at line 5")
    );
    assert!(answers(&damaged(5), "").is_empty());
    assert!(refusal(&damaged(5), "bad_rows=drop").contains("5 of the 40 rows are bad"));
}

#[test]
fn an_unset_clock_does_not_stretch_a_trace_over_decades() {
    let text = table("t,i,j\n", |nth, a, b, time| {
        format!("{},{a},{b}", if nth == 9 { 0 } else { 1_700_000_000 + time })
    });
    assert!(refusal(&text, "").contains("line 11: the time \"0\" lies decades before"));
}
