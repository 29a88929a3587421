//! Builds `xtask/decoder/`, and has the page's wasm carry it for `www/engine/decoder.js`.

use std::{fs, io::Write};

use anyhow::Result;

use crate::{split::Binaryen, wasm};

const OPTIMISED: &str = "target/wasm/decoder.wasm";
const SECTION: &str = "decoder";

pub fn append_to(carriers: &[&str], profile: &str, binaryen: &Binaryen) -> Result<()> {
    binaryen.optimise(wasm::compile("decoder", &[], profile)?, OPTIMISED)?;
    let section = custom_section(SECTION, &fs::read(OPTIMISED)?);
    for carrier in carriers {
        fs::File::options().append(true).open(carrier)?.write_all(&section)?;
    }
    Ok(())
}

/// Bytes that an engine ignores, and that JavaScript can ask a module for by name.
fn custom_section(name: &str, content: &[u8]) -> Vec<u8> {
    let body = [&leb128(name.len()), name.as_bytes(), content].concat();
    [vec![0], leb128(body.len()), body].concat()
}

fn leb128(mut number: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
    bytes
}
