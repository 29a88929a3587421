//! Logs of requests and tables of buffers, as people save them.

use crate::engine::settings::Settings;
use crate::error::Result;
use crate::network::log::options::{BUFFER_OPTIONS, LOG_OPTIONS};
use crate::network::read::{read_buffers, read_log, role};
use crate::network::source::Role;

/// Each row as `time node item`, then any of `+wait` in seconds and `!` for an update. Then each
/// item that is described, as `item=size@source`.
fn log(text: impl AsRef<[u8]>, options: &str) -> Result<String> {
    let mut chosen = Settings::defaults(LOG_OPTIONS.iter().copied());
    for (key, value) in options.split_whitespace().map(|pair| pair.split_once('=').unwrap()) {
        chosen.set(LOG_OPTIONS.iter().find(|it| it.key == key).unwrap(), value).unwrap();
    }
    let log = read_log(text.as_ref(), &chosen)?;
    let node = |node: Option<u32>| node.map_or("_", |it| &log.nodes[it as usize]);
    let rows = log.entries.iter().map(|it| {
        let wait = it.wait.map_or(String::new(), |wait| format!(" +{}", wait / 1000));
        let (item, mark) =
            (&log.items[it.item as usize].name, if it.is_update { " !" } else { "" });
        format!("{} {} {item}{wait}{mark}", it.time, node(it.node))
    });
    let described = log.items.iter().filter(|it| it.size.is_some() || it.source.is_some());
    let items = described
        .map(|it| format!("{}={}@{}", it.name, it.size.map_or(0, |it| it.0), node(it.source)));
    Ok(Vec::from_iter(rows.chain(items)).join("; "))
}

#[test]
fn a_log_reads_the_same_however_it_is_saved() {
    let clean = "time,node,item\n10,7,café\n20.5,8,b\n30,7,b\n";
    let utf16 = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(log(utf16(&format!("\u{feff}{clean}")), ""), log(clean, ""));
    for text in [
        clean,
        "10 7 café\n20.5 8 b\n30 7 b\n",
        "\u{feff}Requests of May\r\n\r\nTime;Node;Item\r\n10;7;café\r\n20,5;8;b\r\n;;\r\n30;7;b",
        "url\tuser_id\ttimestamp_ms\nb\t7\t30000\ncafe\u{301}\t7\t10000\nb\t8\t20500\n",
        ",time,node,item\n0,10.0,7.0,café\n1,20.5,8.0,b\n2,30.0,7.0,b\n",
        "\"time\",\"node\",\"item\"\n\"1\",10,7,\"café\"\n\"2\",20.5,8,\"b\"\n\"3\",30,7,\"b\"\n",
        "# time, client, object\n10, 7, café\n20.5, 8, b\n30, 7, b\n",
        "time,node,item\n(ms),,\n10000,7,café\n20500,8,b\n30000,7,b\n",
        "time,node,item\n0 days 00:00:10,7,café\n0 days 00:00:20.500000,8,b\n0 days 00:00:30,7,b\n",
        "id,time,user,product\n1,10,7,café\n2,20.5,8,b\n3,30,7,b\n",
        "time,node,thing\n10,7,café\n20.5,8,b\n30,7,b\n",
        "request,node,item,asked_s,answered_s,fresh,version,behind_s,from,hit\n1,7,café,10,,0,,,,0\n2,8,b,20.5,25,1,3,0,7,0\n3,7,b,30,30,1,3,0,7,1\n",
    ] {
        assert_eq!(log(text, ""), Ok("10 7 café; 20.5 8 b; 30 7 b".into()), "{text}");
    }
}

#[test]
fn a_time_keeps_its_digits_however_it_is_written() {
    for time in ["87933.102039033", "87933,102039033", "87 933,102039033", "8.7933102039033E+04"] {
        assert_eq!(
            log(format!("time;node;item\n{time};7;a\n"), ""),
            Ok("87933.102039033 7 a".into())
        );
    }
}

#[test]
fn sizes_sources_deadlines_and_updates_are_read() {
    let expected = "10 7 a +6; 20 _ a !; 30 8 b +5400; 40 _ b !; a=1500@9; b=2500000@7";
    for text in [
        "time,node,item,size,source,deadline,op\n10,7,a,1500,9,6,read\n20,,a,,,,write\n30,8,b,2500000,7,5400,read\n40,7,b,,,,write\n",
        "time;node;item;size (kB);source;deadline;update\n10;7;a;1,5;9;6s;0\n20;9;a;;;;1\n30;8;b;2,5 MB;NA;1.5h;\n40;7;b;2500;;;TRUE\n",
        "time,node,item,bytes,origin,deadline_min,method\n10,7,a,\"1,500\",9,0.1,GET\n20,9,a,0,9,,PUT\n30,8,b,\"2,500,000\",-,90,GET\n40,7,b,-,-,,POST\n",
    ] {
        assert_eq!(log(text, ""), Ok(expected.into()), "{text}");
    }
}

#[test]
fn a_deadline_is_a_wait_unless_it_follows_the_time() {
    let with = |rows: &str, options| log(format!("time,node,item,deadline\n{rows}"), options);
    let waits = Ok("10 7 a +100; 50 7 a +100".to_owned());
    assert_eq!(with("10,7,a,100\n50,7,a,100\n", ""), waits);
    assert_eq!(with("10,7,a,110\n50,7,a,150\n", ""), waits);
    let either = "10,7,a,60\n50,7,a,300\n";
    assert_eq!(with(either, "").unwrap_err().offers().len(), 2);
    assert_eq!(with(either, "deadlines=times"), Ok("10 7 a +50; 50 7 a +250".into()));
    let dated = with("2024-03-01 10:00:00,7,a,2024-03-01 10:05:00\n", "");
    assert_eq!(dated, Ok("1709287200 7 a +300".into()));
}

#[test]
fn other_simulators_traces_have_no_nodes() {
    // Icarus's and libCacheSim's plain traces, and the shapes of libCacheSim's two sample tables.
    assert_eq!(log("4293\n/a,b\n4293\n", ""), Ok("0 _ 4293; 1 _ /a,b; 2 _ 4293".into()));
    let blocks = "version,time,op,size,lbn\n1,5633898,2a,512,42\n1,5633899,28,1024,42\n";
    assert_eq!(log(blocks, ""), Ok("5633898 _ 42; 5633899 _ 42; 42=1024@_".into()));
    let keys = "# time, object, size, next_access_vtime\n0, 13053225291711363978, 737, 13\n";
    assert_eq!(log(keys, ""), Ok("0 _ 13053225291711363978; 13053225291711363978=737@_".into()));
    assert_eq!(log("url\n/a b,c\n/d e,f\n", ""), Ok("0 _ /a b,c; 1 _ /d e,f".into()));
    let served = "time,url\n02/Jan/1970:01:00:10 +0100,/a\n";
    assert_eq!(log(served, ""), Ok("86410 _ /a".into()));
    // GlobeTraff's, for Icarus: each item comes with its one size.
    let rows = String::from_iter((0..12).map(|at| format!("{at}\t{}\t{}\n", at % 2, 900 + at % 2)));
    assert!(log(rows, "").unwrap().ends_with("11 _ 1; 0=900@_; 1=901@_"));
}

#[test]
fn what_could_be_read_in_two_ways_is_asked() {
    for (text, cause, answer, read) in [
        (
            "Zeit;Datei;Knoten\n10;1;7\n",
            "no column is called",
            "columns=time:1,item:2,node:3",
            "10 7 1",
        ),
        (
            "t_req,item,nid\n10,1,7\n",
            "no column is called",
            "columns=time:1,item:2,node:3",
            "10 7 1",
        ),
        ("id,time,user,thing\n1,10,7,a\n", "called item", "columns=time:2,node:3,item:4", "10 7 a"),
        ("time,source,item\n10,7,a\n", "called node", "columns=time:1,node:2,item:3", "10 7 a"),
        (
            "time,node,item,op\n1,7,a,0\n2,7,a,1\n",
            "request or update",
            "columns=time:1,node:2,item:3,update:4",
            "1 7 a; 2 _ a !; a=0@7",
        ),
        (
            "time_ms,node,item,deadline\n90000,7,a,60\n",
            "has no unit",
            "deadlines=seconds",
            "90 7 a +60",
        ),
        (
            "time,item\n45357.5,a\n45358.25,a\n",
            "a spreadsheet's date",
            "unit=s",
            "45357.5 _ a; 45358.25 _ a",
        ),
        ("my file\nher doc\n", "have no names", "separator=tab", "0 _ my file; 1 _ her doc"),
        (
            "time,who,item\n10,7,a\n",
            "no column is called node",
            "columns=time:1,node:2,item:3",
            "10 7 a",
        ),
        (
            "time,user,device,item\n10,7,8,a\n",
            "more than one column",
            "columns=time:1,node:3,item:4",
            "10 8 a",
        ),
        ("10 7 4000\n", "have no names", "columns=time:1,item:2,size:3", "10 _ 7; 7=4000@_"),
        (
            "7 1 10\n3 1 20\n9 2 30\n4 1 40\n",
            "have no names",
            "columns=node:1,item:2,time:3",
            "10 7 1; 20 3 1; 30 9 2; 40 4 1",
        ),
        ("time,node,item\n01/02/1970 00:00,7,a\n", "day or the month", "dates=mdy", "86400 7 a"),
        (
            "time,node,item\n10,7,a\n20,,b\n",
            "line 3: a node's id is missing",
            "bad_rows=drop",
            "10 7 a",
        ),
        (
            "time,node,item,source\n10,1,a,7\n20,1,a,8\n",
            "can have only one",
            "bad_rows=drop",
            "10 1 a; a=0@7",
        ),
    ] {
        let error = log(text, "").unwrap_err();
        let (key, value) = answer.split_once('=').unwrap();
        assert!(error.cause().contains(cause), "{error}");
        assert!(error.offers().iter().any(|it| it.options == [(key, value.to_owned())]), "{error}");
        assert_eq!(log(text, answer), Ok(read.into()));
    }
}

#[test]
fn what_is_no_log_is_called_so() {
    for (text, cause) in [
        ("a,b,start,end\n1,2,0,60\n", "give it with --trace"),
        ("time,node,item\n", "no rows under its header"),
        ("time,item,op\n10,a,write\n", "no row is a request"),
        ("time,item,size\n10,a,2.5\n", "whole bytes"),
        ("time,item,size_mbit\n10,a,8\n", "none of B, kB"),
        ("time,item\n10,NaN\n", "not for an item"),
    ] {
        let error = log(text, "").unwrap_err();
        assert!(error.cause().contains(cause), "{error}");
    }
}

#[test]
fn buffers_need_a_unit_unless_they_can_only_be_bytes() {
    let read = |text: &str| {
        let buffers =
            read_buffers(text.as_bytes(), &Settings::defaults(BUFFER_OPTIONS.iter().copied()));
        buffers.map(|it| Vec::from_iter(it.rows.into_iter().map(|(node, size)| (node, size.0))))
    };
    for text in [
        "node,buffer\n7,2.5MB\n8,1 GB\n",
        "7 2500000\n8 1000000000\n",
        "Device;Capacity (MB)\n7;2,5\n8;1000\n9;\n",
    ] {
        assert_eq!(
            read(text),
            Ok(vec![("7".into(), 2_500_000), ("8".into(), 1_000_000_000)]),
            "{text}"
        );
    }
    assert_eq!(read("mem_mb,nid\n50,3\n").unwrap_err().offers().len(), 2);
    assert!(read("node,buffer\n7,400\n").unwrap_err().cause().contains("has no unit"));
    assert!(read("node,buffer\n7,1MB\n7,2MB\n").unwrap_err().cause().contains("line 3"));
}

#[test]
fn a_dropped_file_is_told_by_its_header_or_else_its_name() {
    for (name, text, expected) in [
        ("a.csv", "time,node,item\n10,7,1\n", Role::Requests),
        ("a.txt", &"4293\n".repeat(30), Role::Requests),
        ("a.csv", "node,buffer\n7,1MB\n", Role::Buffers),
        ("a.txt", "10 7 1\n", Role::Trace),
        ("requests.txt", "10 7 1\n", Role::Requests),
        ("a.csv", "time,node_a,node_b,file,size\n10,7,1,x,5\n", Role::Trace),
        ("a.csv", "time,id,x,y\n10,7,1,2\n", Role::Trace),
    ] {
        assert_eq!(role(name, text.as_bytes()), expected, "{text}");
    }
}

#[test]
fn no_trace_among_the_samples_passes_for_a_log_or_for_buffers() {
    let folders =
        ["inputs", "shapes"].map(|it| std::fs::read_dir(crate::testing::data_path(it)).unwrap());
    let files = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    let others = files.filter(|path| role("", &std::fs::read(path).unwrap()) != Role::Trace);
    let names = Vec::from_iter(others.map(|path| path.file_name().unwrap().to_owned()));
    assert_eq!(names, ["request-log-as-contacts.csv"]);
}
