//! Fuzzes the parser that PARSER names. docs/traces.md gives the command.

#![no_main]

use std::sync::LazyLock;

use driftcache::fuzzing;

static PARSER: LazyLock<String> = LazyLock::new(|| {
    std::env::var("PARSER")
        .expect("set PARSER to trace, table, link, scenario or formats such as fcd,gpx")
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match PARSER.as_str() {
    "trace" => fuzzing::trace(bytes),
    "table" => fuzzing::table(bytes),
    "link" => fuzzing::link(bytes),
    "scenario" => fuzzing::scenario(bytes),
    formats => formats.split(',').for_each(|format| fuzzing::dialect(format, bytes)),
});
