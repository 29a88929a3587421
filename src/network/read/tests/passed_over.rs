//! Columns and rows that change a table's meaning, and the notes on those that do not.

use super::{answers, contacts, contacts_with, movement, notes, refusal};

#[test]
fn a_line_that_starts_with_a_hash_is_a_row_if_its_id_is_seen_elsewhere() {
    let text = "#by hand, 2024, draft\na,b,start,end\n#7,2,20,30\n2,#7,40,50\n";
    assert_eq!(contacts(text), ["2 #7 20 30", "2 #7 40 50"]);
    assert_eq!(contacts("a,b,start,end\n#1,#2,0,10\n#1,#3,20,30\n"), ["#1 #2 0 10", "#1 #3 20 30"]);
}

#[test]
fn a_comment_that_would_be_a_sound_row_is_asked_about() {
    let text = "a,b,start,end\n1,2,0,10\n#7,2,20,30\n# 8,2,20,30\n";
    assert!(refusal(text, "").contains("line 3: \"#7,2,20,30\" may be a row or a comment"));
    assert_eq!(answers(text, ""), ["hash_marks=ids", "hash_marks=comments"]);
    assert_eq!(contacts_with(text, "hash_marks=ids"), ["1 2 0 10", "2 #7 20 30"]);
    assert!(notes(text, "hash_marks=comments").contains("2 comment lines were skipped"));
    // No time starts with a hash.
    assert!(notes("t,i,j\n20,1,2\n#40,2,3\n60,1,3\n", "").contains("1 comment line was skipped"));
}

#[test]
fn unused_columns_are_named() {
    let text = "t,rssi,i,j,remark\n20,-70,1,2,x\n40,-60,2,3,y\n";
    assert!(notes(text, "").contains("2 columns were not used: \"rssi\", \"remark\"."));
}

#[test]
fn a_column_of_days_is_added_to_times_that_start_again() {
    let right = ["1 2 86490 86500", "1 3 172840 172850"];
    assert_eq!(contacts("day,a,b,start,end\n1,1,2,90,100\n2,1,3,40,50\n"), right);
    for days in [["1970-01-02", "1970-01-03"], ["19700102", "19700103"], ["1", "2"]] {
        let text = format!(
            "Date,a,b,start,end\n{},1,2,00:01:30,00:01:40\n{},1,3,00:00:40,00:00:50\n",
            days[0], days[1]
        );
        assert_eq!(contacts(&text), right, "{text}");
    }
    let doubtful = "date,a,b,time\n02/01/1970,1,2,10:00\n03/01/1970,2,3,09:00\n";
    assert_eq!(answers(doubtful, ""), ["dates=dmy", "dates=mdy"]);
}

#[test]
fn dates_and_their_times_may_stand_anywhere() {
    let rows = [
        ["1", "2", "1970-02-01", "00:01", "1970-02-03", "00:02"],
        ["2", "3", "1970-02-05", "00:00", "1970-02-05", "00:03"],
    ];
    let names = ["a", "b", "start date", "start time", "end date", "end time"];
    for order in [[0, 1, 2, 4, 3, 5], [0, 1, 3, 5, 2, 4], [2, 0, 1, 3, 4, 5]] {
        let line = |row: [&str; 6]| order.map(|at| row[at]).join(",") + "\n";
        let text = [names, rows[0], rows[1]].map(line).concat();
        assert_eq!(
            contacts_with(&text, "days=column"),
            ["1 2 2678460 2851320", "2 3 3024000 3024180"],
            "{text}"
        );
    }
    // A date alone is not the time, where a column has times of day.
    for header in ["", "date,a,b,heure\n"] {
        let text =
            format!("{header}1970-02-01,1,2,00:01\n1970-02-02,2,3,00:02\n1970-02-02,1,3,00:03\n");
        assert_eq!(contacts_with(&text, "step=0")[0], "1 2 2678460 2678460", "{header}");
    }
}

#[test]
fn days_are_not_added_to_times_that_count_them_already() {
    let text = "day,a,b,start,end\n1,1,2,90,100\n2,1,3,86500,86510\n3,1,2,180000,180010\n";
    assert_eq!(contacts(text), ["1 2 90 100", "1 3 86500 86510", "1 2 180000 180010"]);
    let rising = "day,a,b,start,end\n1,1,2,90,100\n2,1,3,500,510\n";
    assert_eq!(answers(rising, ""), ["days=column", "days=none"]);
    let births = "a,b,start,end,birth date\n1,2,90,100,1990-05-17\n2,3,40,50,1991-06-18\n";
    assert_eq!(contacts(births), ["2 3 40 50", "1 2 90 100"]);
}

#[test]
fn days_that_cannot_be_counted_are_asked_about() {
    for text in [
        "day,a,b,time\nMon,1,2,10:00\nTue,2,3,08:00\n",
        "month,a,b,day,time\n1,1,2,31,10:00\n2,2,3,1,08:00\n",
    ] {
        assert_eq!(answers(text, ""), ["days=order", "days=none"]);
        assert_eq!(
            contacts_with(text, "days=order step=0"),
            ["1 2 36000 36000", "2 3 115200 115200"]
        );
    }
}

#[test]
fn an_unnamed_column_at_whose_steps_the_time_starts_again_is_asked_about() {
    let row = |nth: u32| {
        format!("{},{},{},{}\n", 100 + 20 * (nth % 8), nth % 3, 3 + nth % 2, 1 + nth / 8)
    };
    let text = format!("t,i,j,session\n{}", String::from_iter((0..24).map(row)));
    assert_eq!(answers(&text, ""), ["days=column", "days=none"]);
    assert_eq!(contacts_with(&text, "days=column")[23], "2 4 259420 259440");
}

#[test]
fn an_end_with_no_date_is_on_its_starts_day_or_the_next() {
    let text = "a,b,date,start,end\n1,2,1970-01-02,09:00,09:10\n2,3,1970-01-02,23:50,00:10\n";
    assert_eq!(contacts(text), ["1 2 118800 119400", "2 3 172200 173400"]);
    assert!(refusal(&text.replace("09:10", "08:10"), "").contains("before its start"));
}

#[test]
fn times_of_day_that_fall_may_have_passed_midnight() {
    // The third row was logged a little late.
    let text = "time,a,b\n23:59:50,1,2\n00:00:10,2,3\n23:59:55,1,3\n00:00:20,1,2\n";
    assert_eq!(answers(text, ""), ["days=order", "days=none"]);
    assert_eq!(
        contacts_with(text, "days=order step=0"),
        ["1 2 86390 86390", "1 3 86395 86395", "2 3 86410 86410", "1 2 86420 86420"]
    );
    let by_node = "time,a,b\n09:00,1,2\n12:00,1,2\n17:00,1,3\n08:00,2,3\n11:00,2,3\n15:00,2,3\n";
    assert_eq!(contacts_with(by_node, "step=0")[0], "2 3 28800 28800");
    let tracks = "id,time,x,y\na,23:50,0,0\na,00:10,9,0\nb,23:40,5,5\nb,00:20,5,9\n";
    assert_eq!(movement(tracks, "days=order").unwrap().duration.0, 2_400.0);
}

#[test]
fn dates_may_have_no_marks() {
    for (start, end) in
        [("19700102010203", "19700102010303"), ("19700102T010203", "19700102T010303Z")]
    {
        assert_eq!(contacts(&format!("a,b,start,end\n1,2,{start},{end}\n")), ["1 2 90123 90183"]);
    }
    let short = "a,b,start,end\n1,2,197001020102,197001020103\n";
    assert_eq!(answers(short, ""), ["dates=ymd", "unit=ms"]);
    assert_eq!(contacts_with(short, "dates=ymd"), ["1 2 90120 90180"]);
}

#[test]
fn a_length_with_one_colon_is_asked_about_unless_its_name_says() {
    let text = |name: &str| format!("a,b,start,{name}\n1,2,100,05:00\n");
    assert_eq!(answers(&text("duration"), ""), ["lengths=min-s", "lengths=h-min"]);
    assert_eq!(contacts_with(&text("duration"), "lengths=h-min"), ["1 2 100 18100"]);
    assert_eq!(contacts(&text("duration (mm:ss)")), ["1 2 100 400"]);
    assert_eq!(contacts("a,b,start,duration\n1,2,100,0:05:00\n"), ["1 2 100 400"]);
    assert_eq!(contacts("a,b,start,end\n,,mm:ss,mm:ss\n1,2,05:00,75:30.5\n"), ["1 2 300 4530.5"]);
}

#[test]
fn a_headers_units_count() {
    assert_eq!(contacts("a,b,startMs,endMs\n1,2,1000,2500\n"), ["1 2 1 2.5"]);
    assert_eq!(contacts_with("time of day,a,b\n100,1,2\n", "step=0"), ["1 2 100 100"]);
    for (header, metres) in [("x_km,y_km", 2e3), ("X (cm),Y (cm)", 0.02), ("x,y\n,,ft,ft", 0.6096)]
    {
        let text = format!("time,id,{header}\n0,a,1,0\n0,b,3,0\n9,a,1,0\n9,b,3,0\n");
        crate::testing::assert_close(movement(&text, "").unwrap().scenery.size.x, metres, 1e-9);
    }
}

#[test]
fn what_a_spreadsheet_has_rounded_is_refused() {
    let times = "a;b;start;end\n1;2;1,71043E+12;1,71043E+12\n2;3;1,71044E+12;1,71045E+12\n";
    assert!(refusal(times, "").contains("line 2: a spreadsheet has rounded the times"));
    assert!(refusal("t,i,j\n20,3.56938E+14,2\n40,1,2\n", "").contains("has rounded the id"));
    assert_eq!(
        contacts("a,b,start,end\n1,2,1.00000125e+06,1.0000025e+06\n"),
        ["1 2 1000001.25 1000002.5"]
    );
}

#[test]
fn a_missed_fix_is_counted_and_half_a_position_is_a_fault() {
    let text = "id,time,x,y\na,0,0,0\nb,0,5,0\na,5,,\nb,5,NA,NA\na,9,1,0\nb,9,5,0\n";
    assert!(notes(text, "").contains("2 rows were dropped for having no position"));
    assert!(refusal(&text.replace("NA,NA", "5,"), "").contains("line 5"));
}

#[test]
fn one_nodes_track_is_refused_whatever_else_its_rows_hold() {
    let row = |nth: u32| format!("{},{},{},{}\n", 5 * nth, 3 * nth, 2 * nth, 5 + nth % 3);
    let text = format!("time,x,y,satellites\n{}", String::from_iter((0..40).map(row)));
    assert!(refusal(&text, "").contains("the track of one node"));
    // Nodes that report in turn are far apart from row to row.
    let row = |nth: u32| format!("{},{},{},{}\n", 5 * nth, nth + 900 * (nth % 3), nth, nth % 3);
    let text = format!("time,x,y,who\n{}", String::from_iter((0..40).map(row)));
    assert_eq!(movement(&text, "").unwrap().names, ["0", "1", "2"]);
}

#[test]
fn requests_are_no_contacts_but_two_objects_may_meet() {
    let rows = String::from_iter(
        (0..30).map(|nth| format!("{},{},{}\n", 20 * nth, nth % 5, (nth + 1 + nth % 3) % 5)),
    );
    assert!(refusal(&format!("time,user_id,content_id\n{rows}"), "").contains("a log of requests"));
    assert_eq!(contacts(&format!("time,object_a_id,object_b_id\n{rows}"))[0], "0 1 -20 0");
}

#[test]
fn millions_of_lines_without_data_are_refused_early() {
    // Each blank line counts as ten bytes, of the 32 million that are allowed.
    assert!(
        refusal(&"\n".repeat(4_000_000), "").contains("line 3200001: the file so far is mostly")
    );
    for padding in ["#\n", " \r", ",,,,,\n", "% a remark\n", " "] {
        let message = refusal(&padding.repeat(33_000_000 / padding.len()), "");
        assert!(message.contains("mostly blank space, comments or empty rows"), "{message}");
    }
}
