//! Nothing of the user's is lost: not a column, a remark or a file that is in the way.

use std::fs;

use crate::support::{Desk, data};

/// The sweep that wrote `original.csv`.
const SWEEP: &str =
    "sweep broadcast --set duration=5min --vary zipf=0.5,1.5 --vary scheme=polling,ttl --seeds 3";

fn sample(name: &str) -> String {
    String::from_utf8(data(&format!("sweeps/{name}.csv"))).unwrap()
}

fn text(desk: &Desk, name: &str) -> String {
    fs::read_to_string(desk.path(name)).unwrap()
}

fn cells(text: &str) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    reader.deserialize().map(Result::unwrap).collect()
}

/// The original, with each row changed and written with another separator.
fn resaved(separator: u8, change: impl Fn(usize, &mut Vec<String>)) -> String {
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
    for (nth, mut row) in cells(&sample("original")).into_iter().enumerate() {
        change(nth, &mut row);
        writer.write_record(row).unwrap();
    }
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

fn column(text: &str, name: &str) -> Vec<String> {
    let rows = cells(text);
    let at = rows[0].iter().position(|it| it == name).unwrap();
    rows[1..].iter().map(|row| row[at].clone()).collect()
}

#[test]
fn a_resaved_file_merges_to_what_the_original_does() {
    let original = sample("original");
    let merged = |content: &[u8]| {
        let desk = Desk::new().with("in.csv", content);
        (desk.prints("merge in.csv --out out.csv"), text(&desk, "out.csv"))
    };
    let expected = merged(original.as_bytes());
    assert_eq!(column(&expected.1, "delay_s"), column(&original, "delay_s"));
    let with_commas = |_: usize, row: &mut Vec<String>| {
        let numbers = row.iter_mut().filter(|cell| cell.parse::<f64>().is_ok());
        numbers.for_each(|cell| *cell = cell.replace('.', ","));
    };
    let tabs = resaved(b'\t', with_commas);
    for content in [
        sample("semicolons").into_bytes(),
        resaved(b';', with_commas).into(),
        resaved(b',', with_commas).into(),
        resaved(b'|', |_, row| row.reverse()).into(),
        format!("\u{feff}{tabs}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        format!("\u{feff}sep=;\r\n{};;;\r\n", sample("semicolons").replace('\n', "\r\n")).into(),
        format!("My sweep\n\n{original}").replace('\n', "\r").into(),
        original.replace(",1,1,1\n", ",1.0,1.0,1.0\n").into(),
    ] {
        assert_eq!(merged(&content), expected, "{}", String::from_utf8_lossy(&content));
    }
}

#[test]
fn an_added_column_is_kept() {
    let added = sample("added-column");
    // With no remark on the last row and no line end after it, that row looks cut off.
    let unended = added.trim_end().trim_end_matches("note12");
    for content in [&added, unended] {
        let desk = Desk::new().with("a.csv", content);
        desk.prints("merge a.csv --out a.csv");
        assert_eq!(column(&text(&desk, "a.csv"), "my_notes"), column(content, "my_notes"));
    }
}

#[test]
fn a_renamed_column_is_named_and_the_file_untouched() {
    let desk = Desk::new().with("r.csv", sample("renamed-column"));
    desk.refuses("merge r.csv --out r.csv", &["no column delay_s", "\"Delay (s)\""]);
    assert_eq!(text(&desk, "r.csv"), sample("renamed-column"));
}

#[test]
fn a_deleted_column_and_a_rounded_digest_are_noted() {
    let changed = resaved(b',', |nth, row| {
        if nth == 3 {
            row[15] = "1.23457E+15".into();
        }
        row.remove(8);
    });
    let (_, notes) = Desk::new().with("d.csv", changed).exits(0, "merge d.csv");
    assert!(notes.contains("no column delay_s") && notes.contains("1 digest into"), "{notes}");
}

#[test]
fn grouped_thousands_are_not_taken_for_fractions() {
    for (cell, fault) in [("1,955", "another decimal mark"), ("30.261.780", "not a reading")] {
        let changed =
            resaved(b';', |nth, row| row[4] = if nth == 2 { cell } else { &row[4] }.into());
        Desk::new().with("g.csv", changed).refuses("merge g.csv", &["line 3: queries", fault]);
    }
}

#[test]
fn a_file_with_more_in_it_is_not_written_over() {
    let original = sample("original");
    let header = original.lines().next().unwrap();
    for (content, fault) in [
        (sample("added-column"), "\"my_notes\", would be lost"),
        (format!("Run on Monday\n{original}"), "above its header would be lost"),
        (original.replacen(",955,", ",956,", 1), "other results for the same runs"),
        (format!("{original}checked by me"), "line 14"),
        (format!("{header}\nto do"), "line 2"),
        (format!("{header},mine\n"), "columns are not this experiment's"),
    ] {
        let desk = Desk::new().with("in.csv", &original).with("out.csv", &content);
        desk.refuses("merge in.csv --out out.csv", &[fault, "left as it is"]);
        if !fault.contains("other results") {
            desk.refuses(&format!("{SWEEP} --out out.csv"), &["left as it is"]);
        }
        assert_eq!(text(&desk, "out.csv"), content);
    }
}

#[test]
fn a_file_in_the_way_is_copied_aside_unless_it_is_ours_and_unedited() {
    for (name, command, other) in [
        ("a.svg", "merge in.csv --plot a.svg", "--metric energy"),
        ("a.html", "export broadcast --out a.html", "--set seed=2"),
    ] {
        let desk = Desk::new().with("in.csv", sample("original")).with(name, "mine");
        let [first, second] = ["bak", "2.bak"].map(|ending| format!("{name}.{ending}"));
        assert!(desk.exits(0, command).1.contains(&first));
        assert!(!desk.exits(0, &format!("{command} {other}")).1.contains(".bak"));

        let edited = text(&desk, name).replacen('>', "> ", 1);
        let desk = desk.with(name, &edited);
        assert!(desk.exits(0, command).1.contains(&second));
        assert!([text(&desk, &first), text(&desk, &second)] == ["mine", &edited]);
    }
    let desk = Desk::new().with("a.csv", "mine");
    desk.prints("trace intro --out a.csv");
    assert!(!desk.exits(0, "trace intro --out a.csv").1.contains(".bak"));
    assert_eq!(text(&desk, "a.csv.bak"), "mine");
}

#[cfg(unix)]
#[test]
fn a_private_file_stays_private_and_a_read_only_one_stays() {
    use std::os::unix::fs::PermissionsExt;
    let desk = Desk::new().with("in.csv", sample("original")).with("a.svg", "mine");
    let mode = |name| fs::metadata(desk.path(name)).unwrap().permissions().mode() & 0o777;
    fs::set_permissions(desk.path("a.svg"), PermissionsExt::from_mode(0o400)).unwrap();
    assert!(
        desk.exits(1, "merge in.csv --plot a.svg")
            .1
            .contains("a.svg: cannot write the file: it is read-only")
    );
    assert_eq!(text(&desk, "a.svg"), "mine");
    fs::set_permissions(desk.path("a.svg"), PermissionsExt::from_mode(0o600)).unwrap();
    desk.prints("merge in.csv --plot a.svg");
    assert_eq!([mode("a.svg"), mode("a.svg.bak")], [0o600; 2]);
}
