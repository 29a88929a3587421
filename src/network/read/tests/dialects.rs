use super::{answers, contacts, contacts_with, notes, read_trace, refusal};

#[test]
fn an_ion_plan_takes_dates_and_a_reference_and_passes_over_other_commands() {
    let plan = "1 1 ''\n@ 1970/01/02-00:00:00\na contact -1 -1 1 1 0 1\na contact +10 +20 1 2 9\n\
                a contact 1970/01/02-00:01:00 +90 2 3 9 0.5\na range +0 +99 1 3 1\n";
    assert_eq!(contacts(plan), ["1 2 86410 86420", "2 3 86460 86490"]);
    assert!(notes(plan, "").contains("3 lines were passed over"));
    let unanchored = plan.replace("@ ", "# ");
    assert!(
        refusal(&unanchored, "").contains("line 5: the plan has both dates and relative times")
    );
}

#[test]
fn a_plan_in_json_may_be_a_bare_list_with_names_and_dates() {
    let plan = r#"[{"from": "Zo\u00eb", "to": 7, "start": "1970-01-01T00:01:00Z", "end": 90.5},
                   {"from": "a", "start": 1, "end": 2}]"#;
    assert!(refusal(plan, "").contains("line 2: the contact has no \"dest\""));
    assert_eq!(contacts_with(plan, "bad_rows=drop"), ["7 Zoë 60 90.5"]);
    assert!(refusal("{\"contacts\": [\n{]}", "").contains("line 2"));
}

#[test]
fn a_dtnsim2_report_may_have_decimal_commas() {
    assert_eq!(contacts("@1,500 p1 <-> c2 up\n@7,250 c2 <-> p1 down\n"), ["c2 p1 1.5 7.25"]);
}

#[test]
fn any_table_with_ups_and_downs_holds_events() {
    let text = "state,time,from,to\nUP,5,a,b\nup,6,b,c\ndown,9,b,a\ndown,12,b,c\n";
    assert_eq!(contacts(text), ["a b 5 9", "b c 6 12"]);
}

#[test]
fn visitors_meet_while_at_one_place() {
    // Bob leaves the hall just as Eve comes, and Ann's two sessions there overlap.
    let rows = "ann,hall,0,50\nbob,hall,10,20\neve,hall,20,90\nann,hall,40,70\nbob,lab,30,60\n";
    assert_eq!(contacts(&format!("user,ap,start,end\n{rows}")), ["ann bob 10 20", "ann eve 20 70"]);
    assert_eq!(contacts("mac,room,start,duration\n1,1,0,30\n2,1,20,30\n"), ["1 2 20 30"]);
    let arrivals =
        "time,user,ap\n0,a,x\n10,b,x\n30,a,OFF\n35,b,OFF\n40,a,y\n40,b,y\n50,a,x\n60,b,x\n";
    assert_eq!(contacts(arrivals), ["a b 10 30", "a b 40 50"]);
}

#[test]
fn negative_ids_are_nodes_unless_they_are_the_two_sentinels() {
    assert_eq!(contacts("t,i,j\n10,1,2\n20,1,-1\n30,2,-2\n"), ["1 2 0 10"]);
    assert_eq!(contacts("t,i,j\n10,1,-3\n20,1,-1\n").len(), 2);
}

#[test]
fn a_haggle_file_of_one_scanner_offers_to_keep_its_outsiders() {
    let text = "1 2 10 20 1 0\n1 3 15 30 1 0\n1 2 50 60 2 30\n";
    assert_eq!(contacts_with(text, &answers(text, "")[0]).len(), 3);
}

#[test]
fn six_columns_are_not_haggles_without_its_count_and_gap() {
    assert_eq!(contacts("1 2 10 20 500 7\n1 3 15 30 640 9\n"), ["1 2 10 20", "1 3 15 30"]);
}

#[test]
fn what_is_no_trace_is_called_by_its_name() {
    let mut tar = vec![0; 1024];
    tar[257..262].copy_from_slice(b"ustar");
    for (bytes, name) in [
        (&tar[..], "a tar archive"),
        (b"BZh91AY&SY", "a bzip2 archive"),
        (b"MATLAB 5.0 MAT-file", "a MATLAB file"),
        (b"POINT (1 2)\nPOINT (3 4)\n", "a map of points"),
        (b"<?xml version='1.0'?>\n<osm version='0.6'/>", "OpenStreetMap"),
        (b"<routes><vehicle id='1' depart='0'/></routes>", "--fcd-output"),
        (b"{\"type\": \"FeatureCollection\"}", "GeoJSON"),
        (b"<!DOCTYPE html><html>", "a web page"),
        (b"version https://git-lfs.example/spec/v1\nsize 9\n", "Git LFS"),
        (b"Scenario.name = a\nGroup.speed = 1, 2\n", "a settings file of the ONE"),
        (b"1 C M1 0 1 9\n2 C M2 1 0 9\n", "the ONE's messages"),
        (b"1 2\n2 3\n3 4\n4 5\n5 1\n", "a static graph"),
    ] {
        let message = read_trace(bytes, "").unwrap_err().to_string();
        assert!(message.contains(name), "{message}");
    }
}

#[test]
fn in_the_one_a_second_up_is_ignored_and_in_other_logs_it_nests() {
    let text = "1 CONN a b up\n2 CONN b a up\n3 CONN a b down\n4 CONN a c up\n4 C M1 a b 9\n5 CONN a b down\n9 CONN b c down";
    assert_eq!(contacts(text), ["a b 1 3", "a c 4 9"]);
    assert!(notes(text, "").contains("1 up event was ignored"));
    let log = "time,a,b,state\n1,a,b,up\n2,b,a,up\n3,a,b,down\n5,b,a,down\n";
    assert_eq!(contacts(log), ["a b 1 5"]);
}

#[test]
fn the_ones_events_of_one_instant_count_in_the_files_order() {
    let lines = ["1 CONN 0 1 up", "5 CONN 0 1 down", "5 CONN 0 1 up", "9 CONN 0 1 down"];
    let in_order = |order: [usize; 4]| contacts(&order.map(|at| lines[at]).join("\n"));
    assert_eq!(in_order([0, 1, 2, 3]), ["0 1 1 9"]);
    assert_eq!(in_order([0, 2, 1, 3]), ["0 1 1 5"]);
    assert_eq!(in_order([3, 2, 1, 0]), ["0 1 1 9"]);
}

#[test]
fn the_ones_hosts_go_by_number_and_have_a_link_on_each_interface() {
    assert_eq!(contacts("1 CONN p0 c1 up\n5 CONN 1 00 down\n"), ["c1 p0 1 5"]);
    assert_eq!(contacts("1 CONN a1 b1 up\n5 CONN a1 b1 down\n"), ["a1 b1 1 5"]);
    let radios = "1 CONN 0 1 up bt\n2 CONN 0 1 up wlan\n3 CONN 0 1 down bt\n8 CONN 0 1 down wlan\n";
    assert_eq!(contacts(radios), ["0 1 1 8"]);
    let strengths =
        "1 CONN 0 1 up -60\n3 CONN 0 1 down -90\n8 CONN 0 2 up -70\n9 CONN 0 2 down -91\n";
    assert_eq!(contacts(strengths), ["0 1 1 3", "0 2 8 9"]);
}

#[test]
fn an_ion_plan_is_what_its_commands_leave() {
    let plan = "@ +100\n@ +900\na contact +0 +10 1 2 9\na contact +0 +10 2 1 9\na contact +20 +30 1 2 9\n\
                a contact +40 +50 2 3 9\na contact +60 +70 1 3 9\nd contact +0 1 2\nc contact +40 2 3 0\n\
                d contact * 1 3\na contact +80 +90 1 3 9\n";
    // The first contact is deleted in one direction only.
    assert_eq!(contacts(plan), ["1 2 1000 1010", "1 2 1020 1030", "1 3 1080 1090"]);
    assert!(notes(plan, "").contains("2 contacts were deleted"));
}

#[test]
fn konect_says_what_its_columns_mean() {
    let dynamic = "% sym dynamic\n1 2 +1 100\n2 3 1 150\n1 2 -1 400\n2 3 -1 500\n";
    assert_eq!(contacts(dynamic), ["1 2 100 400", "2 3 150 500"]);
    assert!(refusal("% sym posweighted\n1 2 7\n2 3 9\n", "").contains("a static graph"));
}
