//! One network, saved in every way that people save it. Each must read as the plain file does.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use jiff::Timestamp;

use super::{contacts, contacts_with, read_trace};
use crate::engine::units::Seconds;
use crate::testing::data_path;

/// 2023-11-14 22:13:20 UTC.
const EPOCH: i64 = 1_700_000_000;
const NAMES: [&str; 10] = ["", "Ana", "Bé", "Çem", "Dóra", "Eve", "Fünf", "Gus", "Høy", "Ivo"];

/// The ids, start and end of each contact.
fn rows() -> Vec<[i64; 4]> {
    let text = std::fs::read_to_string(data_path("shapes/intervals.csv")).unwrap();
    let row = |line: &str| {
        line.split(',').map(|field| field.parse().unwrap()).collect::<Vec<_>>().try_into().unwrap()
    };
    text.lines().skip(1).map(row).collect()
}

fn file(header: &str, row: impl Fn([i64; 4]) -> String) -> String {
    rows().into_iter().fold(header.to_owned(), |text, it| text + &row(it) + "\n")
}

fn named(separator: &str) -> String {
    file("", |[a, b, start, end]| {
        [NAMES[a as usize], NAMES[b as usize], &start.to_string(), &end.to_string()].join(separator)
    })
}

#[track_caller]
fn assert_same(bytes: impl AsRef<[u8]>, options: &str) {
    let glimpse = String::from_utf8_lossy(&bytes.as_ref()[..90]).into_owned();
    let trace =
        read_trace(bytes.as_ref(), options).unwrap_or_else(|error| panic!("{error} in\n{glimpse}"));
    let seconds = |time: Seconds| (time - trace.start).0.round() as i64 + 920;
    let mut read: Vec<_> =
        trace.contacts.iter().map(|it| [seconds(it.start), seconds(it.end)]).collect();
    let mut expected: Vec<_> = rows().iter().map(|&[_, _, start, end]| [start, end]).collect();
    read.sort_unstable();
    expected.sort_unstable();
    assert_eq!((trace.node_count(), trace.pairs.len(), read), (9, 31, expected), "{glimpse}");
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, cause: &str) {
    let message = read_trace(bytes.as_ref(), "").unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn separators_quotes_line_ends_titles_and_comments() {
    for separator in [" ", "   ", "\t", ",", ", ", ";", "|"] {
        for line_end in ["\n", "\r\n", "\r", "\n\n", "\n# a 5\" comment\n"] {
            for top in ["", "Field trial\n\n", "```\n", "% made by hand\n"] {
                assert_same(format!("{top}{}", named(separator)).replace('\n', line_end), "");
            }
        }
        assert_same(file("", |row| row.map(|field| format!("\"{field}\"")).join(separator)), "");
    }
    assert_same(
        file("a,b,start,end,note\n", |[a, b, start, end]| {
            format!("{a},{b},{start},{end},\"two\nlines\"")
        }),
        "",
    );
}

#[test]
fn encodings() {
    let text = named(";");
    let utf16 = |unit: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(unit).collect::<Vec<_>>()
    };
    assert_same(format!("\u{feff}{text}"), "");
    for (unit, name) in
        [(u16::to_le_bytes as fn(_) -> _, "utf-16le"), (u16::to_be_bytes, "utf-16be")]
    {
        assert_same(utf16(unit, "\u{feff}"), "");
        assert_refused(utf16(unit, ""), &format!("set encoding={name}"));
        assert_same(utf16(unit, ""), &format!("encoding={name}"));
    }
    // Bytes that are not UTF-8 matter only in an id or a unit.
    assert_same([b"# Caf\xe9\n", text.as_bytes()].concat(), "");
    assert_refused(b"user,room,start,end\n1,\xe0,0,9\n2,\xe8,0,9\n", "not UTF-8");
    assert_refused(b"a,b,start (\xb5s),end (\xb5s)\n1,2,1000,5000\n", "set encoding=windows-1252");
    for (page, name) in [
        ("windows-1252", "Zoë"),
        ("windows-1251", "Зоя"),
        ("gbk", "张伟"),
        ("shift_jis", "表ソ"),
        ("euc-kr", "민준"),
    ] {
        let text = format!("{name},x,1,2\n");
        let bytes = encoding_rs::Encoding::for_label(page.as_bytes()).unwrap().encode(&text).0;
        assert!(
            read_trace(&bytes, &format!("encoding={page}"))
                .unwrap()
                .names
                .contains(&name.to_owned())
        );
        let question = read_trace(&bytes, "").unwrap_err();
        let offer = question.offers().iter().find(|it| it.options == [("encoding", page.into())]);
        assert!(offer.is_some_and(|it| it.label.contains(name)), "{question}");
    }
}

#[test]
fn every_order_of_columns_with_a_header_or_without() {
    let orders = (0..256).map(|code| [0, 2, 4, 6].map(|shift| code >> shift & 3));
    for order in orders.filter(|order: &[usize; 4]| (0..4).all(|column| order.contains(&column))) {
        for (names, is_length) in [
            (["Node ID 1", "node_2", "START", "End time"], false),
            (["Source", "Target", "onset", "Duration (s)"], true),
        ] {
            let row = |[a, b, start, end]: [i64; 4]| {
                order
                    .map(|at| {
                        [a, b, start, end - if is_length { start } else { 0 }][at].to_string()
                    })
                    .join(",")
            };
            assert_same(file(&(order.map(|at| names[at]).join(",") + "\n"), row), "");
            assert_same(file("", row), "");
        }
    }
    let padded = file("", |[a, b, start, end]| format!("{start} x y z w {b} {end} {a}"));
    assert_same(&padded, "column_a=8 column_b=6 column_time=1 column_end=7");
}

#[test]
fn the_times_of_a_dense_trace_are_not_taken_for_its_ids() {
    // Fifty contacts begin each second, so the top rows hold 70 times and 1,000 ids.
    let row = |nth: usize| {
        let (a, start) = (nth * 7 % 990, nth / 50);
        format!("{a} {} {start} {}\n", a + 1 + nth % 13, start + 1 + nth % 29)
    };
    let trace = read_trace(String::from_iter((0..200_000).map(row)).as_bytes(), "").unwrap();
    assert!(trace.notes[0].contains("ids in columns 1 and 2"), "{:?}", trace.notes);
}

#[test]
fn numbers_in_every_custom_and_unit() {
    let times = |header: &str, separator: &str, write: &dyn Fn(i64) -> String| {
        file(header, |[a, b, start, end]| {
            [a.to_string(), b.to_string(), write(start), write(end)].join(separator)
        })
    };
    let grouped = |time: i64, mark: &str| {
        if time < 1000 {
            time.to_string()
        } else {
            format!("{}{mark}{:03}", time / 1000, time % 1000)
        }
    };
    for separator in [";", " ", "\t"] {
        assert_same(times("", separator, &|time| format!("{time},0")), "");
    }
    for (mark, fraction) in [("\u{a0}", ""), ("'", ""), (".", ",00"), (",", ".00")] {
        assert_same(times("", ";", &|time| grouped(time, mark) + fraction), "");
    }
    assert_refused(
        times("", ";", &|time| grouped(time, ".")),
        "line 2: the mark in \"1.640\" may be decimal",
    );
    assert_same(times("", ";", &|time| grouped(time, ".")), "decimal=comma");
    assert_eq!(contacts("1 2 10.250 11.500\n"), ["1 2 10.25 11.5"]);

    for zeros in ["", "000", "000000", "000000000"] {
        assert_same(times("", ",", &|time| format!("{}{zeros}", EPOCH + time)), "");
    }
    assert_same(times("a,b,start_ms,end_ms\n", ",", &|time| format!("{time}000")), "");
    assert_same(times("a,b,start,end\n,,[ms],[ms]\n", ",", &|time| format!("{time}000")), "");
    assert_same(times("", ",", &|time| format!("{:.6}", time as f64 / 60.0)), "unit=min");
    let serial = times("", ",", &|time| format!("{:.9}", 45_244.0 + time as f64 / 86_400.0));
    assert_refused(&serial, "set unit=d");
    assert_same(&serial, "unit=d");
    assert_same(file("", |[a, b, start, end]| format!("{a}.0,{:.2E},{start},{end}", b as f64)), "");
}

#[test]
fn ids_as_data_frames_and_spreadsheets_write_numbers() {
    for tail in [".0", "E+00", ".00e+00"] {
        assert_same(file("", |[a, b, start, end]| format!("{a}{tail},{b},{start},{end}")), "");
    }
}

#[test]
fn dates_in_every_custom() {
    let dated = |separator: &str, form: &str, shift: i64| {
        let write = |time: i64| {
            Timestamp::from_second(EPOCH + shift * 86_400 + time)
                .unwrap()
                .strftime(form)
                .to_string()
        };
        file("", |[a, b, start, end]| {
            [a.to_string(), b.to_string(), write(start), write(end)].join(separator)
        })
    };
    for form in [
        "%F %T",
        "%FT%TZ",
        "%FT%T.000+00:00",
        "%Y/%m/%d %T",
        "%d/%m/%Y %T",
        "%m/%d/%y %I:%M:%S %p",
        "%d.%m.%Y %T",
        "%d-%b-%Y %T",
    ] {
        assert_same(dated(",", form, 0), "");
        assert_same(dated(" ", form, 0), "");
    }
    assert_same(dated(";", "%B %-d, %Y %T", 0), "");
    assert_same(dated(",", "%F,%T", 0), "");
    assert_refused(
        dated(",", "%d/%m/%Y %T", -10),
        "line 1: \"04/11/2023 22:28:40\" may have the day or the month first",
    );
    assert_same(dated(",", "%d/%m/%Y %T", -10), "dates=dmy");
    assert_eq!(
        contacts_with("a,b,1970-01-02T01:00+01:00,1/2/1970 12:00:01 AM\n", "dates=mdy"),
        ["a b 86400 86401"]
    );
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
    for (name, content) in files {
        let (mut entry, config) = archive
            .new_file(*name)
            .compression_method(rawzip::CompressionMethod::DEFLATE)
            .start()
            .unwrap();
        let mut writer =
            config.wrap(flate2::write::DeflateEncoder::new(&mut entry, Compression::fast()));
        writer.write_all(content.as_bytes()).unwrap();
        let (packer, descriptor) = writer.finish().unwrap();
        packer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

#[test]
fn archives() {
    let text = named(",");
    assert_same(gzip(text.as_bytes()), "");
    assert_same(
        zip(&[("README.txt", "About"), ("data/t.csv", &text), ("__MACOSX/._t.csv", "")]),
        "",
    );
    assert_refused(
        zip(&[("a.csv", &text), ("b.csv", &text)]),
        "several files, such as \"a.csv\" and \"b.csv\"",
    );
    assert_refused(zip(&[("[Content_Types].xml", "")]), "workbook");
    assert_refused(&gzip(text.as_bytes())[..200], "damaged or cut off");
}

#[test]
fn slips_are_refused_or_noted() {
    assert_refused(
        named(",").replacen("Gus", "NaN", 1),
        "line 1: \"NaN\" stands for a missing value",
    );
    assert_refused(
        named(",").replacen("Fünf", "#N/A", 1),
        "line 1: \"#N/A\" stands for a missing value",
    );
    let notes = |text: String| read_trace(text.as_bytes(), "").unwrap().notes.concat();
    assert!(
        notes(named(",").replacen("Gus", "GUS.", 1)).contains("\"GUS.\" and \"Gus\" look alike")
    );
    assert!(
        notes(
            file("", |[a, b, start, end]| format!("{a},{b},{start},{end}"))
                .replacen('6', "about 6", 1)
        )
        .contains("Most ids are numbers")
    );
}

#[test]
fn a_file_that_is_no_trace_is_called_that() {
    let lines = |line: fn(u32) -> String| (0..50).map(|nth| line(nth) + "\n").collect::<String>();
    assert_refused(
        lines(|nth| format!("{}.5,{}.25,{}.75", nth % 7, nth % 5, nth)),
        "is not a row of a contact trace",
    );
    assert_refused(
        lines(|nth| format!("{nth},{},{}", 900 + 20 * nth, nth % 9)),
        "is not a row of a contact trace",
    );
    assert_refused("{\n  \"nodes\": []\n}\n", "not a contact plan");
    assert_refused("a,b,start,end\n", "no row under this header");
    assert_refused(b"%PDF-1.7\n1 0 obj\n", "binary");
}
