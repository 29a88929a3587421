//! The ONE's ConnectivityDtnsim2Report: `@time id <-> id up`.

use crate::error::{Result, quoted, refuse};
use crate::network::read::contacts::Contacts;
use crate::network::read::faults::Faults;
use crate::network::read::lines::lines;
use crate::network::read::{Content, Input, parse_seconds};
use crate::network::trace::Preview;

pub fn recognises(input: &Input) -> bool {
    lines(input.text).take(20).any(|(_, line)| line.starts_with('@') && line.contains("<->"))
}

pub fn read(input: &Input) -> Result<Content> {
    let mut contacts = Contacts::new(vec!["Read as the ONE's dtnsim2 report, in seconds.".into()]);
    let (mut faults, mut preview) =
        (Faults::default(), Preview::of(&["time", "id", "id", "state"]));
    for (number, line) in lines(input.text) {
        faults.row(add(line, &mut contacts, &mut preview), || number)?;
        contacts.check_size()?;
    }
    contacts.notes.extend(faults.settle(input.options)?);
    contacts.finish(input.options, preview)
}

fn add(line: &str, contacts: &mut Contacts, preview: &mut Preview) -> Result<()> {
    let words: Vec<&str> = line.trim_start_matches('@').split_whitespace().take(5).collect();
    let [time, a, "<->", b, state] = words[..] else {
        refuse!("{} is not a line of a dtnsim2 report: write @time id <-> id up", quoted(line));
    };
    // The ONE prints numbers in its machine's locale, and never groups thousands.
    contacts.add_event([a, b], parse_seconds(&time.replace(',', "."))?, state)?;
    preview.show([time, a, b, state]);
    Ok(())
}
