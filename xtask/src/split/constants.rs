//! Moves to the rest the constants that only its functions can read.
//!
//! The linker's relocations say what each function and each constant points at. Whatever the first
//! part's functions can reach by them stays. So the rest has always arrived before one of its
//! constants is read, whatever the rehearsal missed.

use std::{
    collections::{HashMap, HashSet},
    ops::Range,
};

use anyhow::{Context, Result, bail, ensure};
use wasm_encoder::{ConstExpr, DataSection, RawSection};
use wasmparser::{
    Data, DataKind, KnownCustom, Linking, Name, Operator, Parser, Payload, RelocationType,
    SymbolInfo, TypeRef,
};

/// The linker's name for the segment of constants, which comes first.
const CONSTANTS: &str = ".rodata";

/// Blanks them in `first`, and returns them as a section for the rest, whose functions are `later`.
pub fn withhold(linked: &[u8], first: &mut [u8], later: &HashSet<&str>) -> Result<DataSection> {
    let linked = Module::read(linked)?;
    let (own, theirs) = (Module::read(first)?.constants()?, linked.constants()?);
    let (address, bytes) = (own.address, &mut first[own.bytes]);
    ensure!(
        linked.first_segment == CONSTANTS
            && (address, &*bytes) == (theirs.address, &linked.file[theirs.bytes.clone()]),
        "the constants are not where the linker put them"
    );

    let mut named = HashSet::new();
    let twins = HashSet::<_>::from_iter(linked.names.values().filter(|it| !named.insert(**it)));
    let is_first =
        |name: Option<&str>| name.is_none_or(|name| !later.contains(name) || twins.contains(&name));
    let functions = linked.functions().filter(|it| is_first(it.0)).map(|it| it.1);
    let variables = linked.segments[1..].iter().map(bytes_of);
    let reached = reach(functions.chain(variables).collect(), &linked.pointers()?);

    let mut is_later = vec![false; linked.file.len()];
    linked.symbols.iter().flatten().for_each(|symbol| is_later[symbol.clone()].fill(true));
    // Texts may share their endings, so what is reached has the last word.
    reached.into_iter().for_each(|symbol| is_later[symbol].fill(false));

    let (mut section, mut at) = (DataSection::new(), 0);
    for run in is_later[theirs.bytes].chunk_by(|a, b| a == b) {
        let part = &mut bytes[at..at + run.len()];
        if run[0] {
            section.active(0, &ConstExpr::i32_const(address + at as i32), part.to_vec());
            part.fill(0);
        }
        at += run.len();
    }
    Ok(section)
}

/// The module without the linker's tables, which no later tool would keep true.
pub fn without_relocations(linked: &[u8]) -> Result<Vec<u8>> {
    let mut module = wasm_encoder::Module::new();
    for payload in Parser::new(0).parse_all(linked) {
        let payload = payload?;
        let is_table = matches!(&payload, Payload::CustomSection(it)
            if matches!(it.as_known(), KnownCustom::Linking(_) | KnownCustom::Reloc(_)));
        if let Some((id, bytes)) = payload.as_section().filter(|_| !is_table) {
            module.section(&RawSection { id, data: &linked[bytes] });
        }
    }
    Ok(module.finish())
}

/// Where in the file a pointer is, and the bytes that it points at.
type Pointer = (usize, Range<usize>);

/// The roots, and all that their pointers lead to. The pointers are in order.
fn reach(mut roots: Vec<Range<usize>>, pointers: &[Pointer]) -> HashSet<Range<usize>> {
    let mut reached = HashSet::new();
    while let Some(bytes) = roots.pop() {
        let [from, to] =
            [bytes.start, bytes.end].map(|at| pointers.partition_point(|it| it.0 < at));
        if reached.insert(bytes) {
            roots.extend(pointers[from..to].iter().map(|it| it.1.clone()));
        }
    }
    reached
}

struct Segment {
    address: i32,
    bytes: Range<usize>,
}

fn bytes_of(segment: &Data) -> Range<usize> {
    segment.range.end - segment.data.len()..segment.range.end
}

/// All places are offsets in the file.
#[derive(Default)]
struct Module<'a> {
    file: &'a [u8],
    imported: usize,
    bodies: Vec<Range<usize>>,
    names: HashMap<usize, &'a str>,
    segments: Vec<Data<'a>>,
    first_segment: &'a str,
    /// The bytes of each symbol that stands for data.
    symbols: Vec<Option<Range<usize>>>,
    /// Each pointer's place and its symbol.
    relocations: Vec<(usize, usize)>,
}

impl<'a> Module<'a> {
    fn read(file: &'a [u8]) -> Result<Self> {
        let (mut module, mut starts) = (Self { file, ..Self::default() }, Vec::new());
        for payload in Parser::new(0).parse_all(file) {
            let payload = payload?;
            starts.extend(payload.as_section().map(|(_, bytes)| bytes.start));
            match payload {
                Payload::ImportSection(imports) => {
                    for import in imports.into_imports() {
                        module.imported += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                    }
                }
                Payload::CodeSectionEntry(body) => module.bodies.push(body.range()),
                Payload::DataSection(segments) => {
                    module.segments = segments.into_iter().collect::<Result<_, _>>()?
                }
                Payload::CustomSection(section) => module.note(section.as_known(), &starts)?,
                _ => {}
            }
        }
        Ok(module)
    }

    fn note(&mut self, section: KnownCustom<'a>, starts: &[usize]) -> Result<()> {
        match section {
            KnownCustom::Name(lists) => {
                for list in lists {
                    match list? {
                        Name::Function(names) => {
                            let names = names.into_iter().flatten();
                            self.names.extend(names.map(|it| (it.index as usize, it.name)));
                        }
                        Name::Data(names) => {
                            self.first_segment = names.into_iter().next().context("no data")??.name
                        }
                        _ => {}
                    }
                }
            }
            KnownCustom::Linking(parts) => {
                for part in parts {
                    let Linking::SymbolTable(symbols) = part? else { continue };
                    for symbol in symbols {
                        self.symbols.push(self.place_of(symbol?));
                    }
                }
            }
            KnownCustom::Reloc(relocations) => {
                let start = starts[relocations.section_index() as usize];
                for entry in relocations.entries() {
                    use RelocationType::*;
                    let entry = entry?;
                    match entry.ty {
                        MemoryAddrLeb | MemoryAddrSleb | MemoryAddrI32 => self
                            .relocations
                            .push((start + entry.offset as usize, entry.index as usize)),
                        FunctionIndexLeb | TableIndexSleb | TableIndexI32 | TypeIndexLeb
                        | GlobalIndexLeb | TableNumberLeb => {}
                        other => bail!("a relocation of the kind {other:?} may hide a pointer"),
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Variables that start as zero, and the linker's own marks, have no bytes.
    fn place_of(&self, symbol: SymbolInfo) -> Option<Range<usize>> {
        let SymbolInfo::Data { symbol: Some(data), .. } = symbol else { return None };
        let segment = bytes_of(self.segments.get(data.index as usize)?);
        let start = segment.start + data.offset as usize;
        Some(start..start + data.size as usize).filter(|bytes| bytes.end <= segment.end)
    }

    fn functions(&self) -> impl Iterator<Item = (Option<&'a str>, Range<usize>)> {
        let numbered = self.bodies.iter().zip(self.imported..);
        numbered.map(|(body, index)| (self.names.get(&index).copied(), body.clone()))
    }

    fn pointers(&self) -> Result<Vec<Pointer>> {
        ensure!(!self.relocations.is_empty(), "the module was linked without its relocations");
        let pointer = |&(at, symbol): &(usize, usize)| Some((at, self.symbols[symbol].clone()?));
        let mut pointers = Vec::from_iter(self.relocations.iter().filter_map(pointer));
        pointers.sort_by_key(|it| it.0);
        Ok(pointers)
    }

    fn constants(&self) -> Result<Segment> {
        let segment = self.segments.first().context("the module has no data")?;
        if let DataKind::Active { offset_expr, .. } = &segment.kind
            && let Operator::I32Const { value } = offset_expr.get_operators_reader().read()?
        {
            return Ok(Segment { address: value, bytes: bytes_of(segment) });
        }
        bail!("the constants have no fixed address")
    }
}

#[test]
fn pointers_are_followed_through_constants_and_round_cycles() {
    // A function at 0..10 points at a table, which points at itself and at a text.
    let pointers = [(4, 20..28), (10, 40..50), (20, 20..28), (24, 30..35), (40, 50..60)];
    let roots = Vec::from_iter(Some(0..10));
    assert_eq!(reach(roots, &pointers), HashSet::from([0..10, 20..28, 30..35]));
}
