//! Files that people take for traces, called by their names.

use super::lines::lines;
use crate::error::{Result, refuse};

const UNPACK: &str = "unpack it, and choose the trace in it";
const TO_CSV: &str = "save its table as CSV";
const CHOOSE: &str = "choose a file of contacts or of movement";
const SIMULATE: &str = "run the ONE with it, and open its ConnectivityONEReport";
const RUN_SUMO: &str = "run SUMO with --fcd-output, and open that file";
const JOIN: &str = "put everyone's rows in one table of id, time, latitude, longitude";
const LIST: &str = "export its edges as rows of id, id, start, end";

/// The offset of a signature, the signature, the file's kind, and what to do.
const BINARY: &[(usize, &[u8], &str, &str)] = &[
    (257, b"ustar", "a tar archive", UNPACK),
    (4, b"1AY&SY", "a bzip2 archive", UNPACK),
    (0, b"\xfd7zXZ", "an xz archive", UNPACK),
    (0, b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (0, b"Rar!\x1a", "a RAR archive", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
    (0, b"\x1f\x8b", "an archive within an archive", UNPACK),
    (0, b"PK\x03\x04", "an archive within an archive", UNPACK),
    (0, b"%PDF", "a PDF document", CHOOSE),
    (0, b"\x89PNG", "a picture", CHOOSE),
    (0, b"\xff\xd8\xff", "a picture", CHOOSE),
    (0, b"\xd0\xcf\x11\xe0", "a workbook or a document", TO_CSV),
    (0, b"SQLite format", "an SQLite database", TO_CSV),
    (0, b"MATLAB ", "a MATLAB file", TO_CSV),
    (0, b"\x89HDF", "an HDF5 file", TO_CSV),
    (0, b"PAR1\x15", "a Parquet file", TO_CSV),
    (0, b"\x93NUMPY", "a NumPy array", TO_CSV),
    (0, b"\x80\x04\x95", "a Python pickle", TO_CSV),
    (0, b"\xd4\xc3\xb2\xa1", "a packet capture", CHOOSE),
    (0, b"\n\r\r\n", "a packet capture", CHOOSE),
    (0, b"\0\0\x27\x0a", "a map (a shapefile)", CHOOSE),
];

/// How one of the first lines starts, the file's kind, and what to do.
const TEXT: &[(&[&str], &str, &str)] = &[
    (&["LINESTRING", "MULTILINESTRING", "POLYGON", "MULTIPOLYGON"], "a street map (WKT)", SIMULATE),
    (&["POINT (", "POINT("], "a map of points (WKT)", SIMULATE),
    (&["Scenario.", "Group.", "Group1."], "a settings file of the ONE", SIMULATE),
    (&["Message stats for"], "the ONE's report on messages", "open its ConnectivityONEReport"),
    (&["version https://git-lfs"], "a Git LFS pointer", "fetch the file with git lfs pull"),
    (&["*Vertices", "*vertices", "graph [", "digraph ", "%%MatrixMarket"], "a graph", LIST),
    (&["set val(", "set opt(", "set ns"], "an ns-2 simulation script", "open its movement file"),
    (&["Geolife trajectory"], "one person's track from GeoLife", JOIN),
    (&["model="], "BonnMotion's parameters", "open the .movements file beside it"),
    (&["preset =", "preset="], "a Driftcache scenario", "give it to driftcache run"),
];

/// The same, by a mark near the top of XML or JSON.
const MARKED: &[(&[&str], &str, &str)] = &[
    (&["<osm"], "a street map (OpenStreetMap)", CHOOSE),
    (&["<net ", "<net>"], "a street map (a SUMO network)", RUN_SUMO),
    (
        &["<routes", "<configuration", "<tripinfos"],
        "one of SUMO's files without positions",
        RUN_SUMO,
    ),
    (&["<anim ", "<anim>"], "NetAnim's animation", "open ns-3's ASCII mobility trace"),
    (&["<kml"], "a map (KML)", "convert its tracks to GPX"),
    (&["\"FeatureCollection\""], "a map (GeoJSON)", "convert its tracks to GPX"),
    (&["<graphml", "<gexf"], "a graph", LIST),
    (&["<html", "<!DOCTYPE html", "<!doctype html"], "a web page", "download the raw file instead"),
    (&["<svg"], "a picture", CHOOSE),
    (&["<?xml"], "XML of a kind other than GPX and SUMO's FCD", TO_CSV),
];

pub fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let has = |at: usize, mark: &[u8]| bytes.get(at..).is_some_and(|it| it.starts_with(mark));
    if let Some((.., kind, mend)) = BINARY.iter().find(|(at, mark, ..)| has(*at, mark)) {
        refuse!("this binary file is {kind}, not a trace: {mend}");
    }
    Ok(())
}

pub fn refuse_text(text: &str) -> Result<()> {
    let top = text[..text.floor_char_boundary(8_000)].trim_start();
    let first: Vec<&str> = lines(top).take(20).map(|(_, line)| line).collect();
    let starts = |mark: &&str| first.iter().any(|line| line.starts_with(mark));
    let is_marked = |mark: &&str| top.starts_with(['<', '{']) && top.contains(mark);
    let marked = MARKED.iter().find(|(marks, ..)| marks.iter().any(is_marked));
    if let Some((_, kind, mend)) = marked.or(TEXT.iter().find(|it| it.0.iter().any(starts))) {
        refuse!("this is {kind}, not a trace: {mend}");
    }
    let all = |is: fn(&[&str]) -> bool| {
        first.len() > 1 && first.iter().all(|line| is(&Vec::from_iter(line.split_whitespace())))
    };
    if all(|words| matches!(words, [_, "C", _, _, _, _, ..])) && !text.contains("CONN") {
        refuse!("this is a list of the ONE's messages, not a trace: give it to flood --messages");
    }
    if all(|words| {
        matches!(words, ["s" | "r" | "d" | "D" | "f" | "+" | "-" | "M", _, _, _, _, _, _, _, ..])
    }) {
        refuse!("this is ns-2's log of packets, not a trace of contacts: open its movement file");
    }
    Ok(())
}
