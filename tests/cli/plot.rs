//! A figure's titles, its form for print, and PDF.

use std::collections::BTreeSet;
use std::fs;

use crate::sweep::{desk, text};

const SCENE: &str = "campus --trace day.dat --set lifetime=3h --seeds 2";

#[test]
fn every_figure_takes_titles_as_text_and_prints_without_colour() {
    let desk = desk();
    for command in [
        format!("sweep {SCENE} --vary k=1,2 --vary placement=none,ncl,random"),
        format!("sweep {SCENE} --vary k=1,2 --vary zipf=0,1"),
        format!("explore {SCENE} --goal answered_ratio>=10% --over none --vary k=1,2"),
    ] {
        let paints = |options: &str| {
            desk.prints(&format!("{command} --plot a.svg {options}"));
            let svg = text(&desk, "a.svg");
            let long = svg.split('#').skip(1).filter(|it| it.as_bytes()[6] == b'"');
            BTreeSet::from_iter(long.map(|it| it[..6].to_owned()))
        };
        let is_grey = |paint: &String| paint[..2].repeat(3) == *paint;
        assert!(!paints("").iter().all(is_grey) && text(&desk, "a.svg").contains("day.dat"));
        let options = "--print --title <b>Δ&\" --subtitle= --x-label Across[1] --y-label Up[2]";
        assert!(paints(options).iter().all(is_grey), "{command}");
        let svg = text(&desk, "a.svg");
        for words in [">&lt;b&gt;Δ&amp;&quot;<", ">Across[1]<", ">Up[2]<"] {
            assert!(svg.contains(words), "{command}: {words}");
        }
        assert!(!svg.contains("day.dat"));
    }
}

#[test]
fn a_pdf_holds_its_fonts_and_is_kept_only_once_edited() {
    let desk = desk();
    desk.prints(&format!("sweep {SCENE} --vary k=1,2 --out a.csv --plot a.pdf"));
    let (_, told) = desk.exits(0, "merge a.csv --plot a.pdf --title Δ±缓存");
    assert_eq!(told, "note: the PDF's font lacks \"存缓\". SVG has every letter.\n");
    let pdf = fs::read(desk.path("a.pdf")).unwrap();
    let words = String::from_utf8_lossy(&pdf);
    assert!(words.starts_with("%PDF-") && words.trim_end().ends_with("%%EOF"));
    assert_eq!(["/Subtype /Type0", "/FontFile2"].map(|it| words.matches(it).count()), [2, 2]);
    // 720 pixels at 96 to the inch.
    assert!(words.contains("/MediaBox [0 0 540 "));

    let edited = [&pdf[..], b"\n% A remark"].concat();
    let desk = desk.with("a.pdf", &edited);
    desk.prints("merge a.csv --plot a.pdf");
    assert_eq!(fs::read(desk.path("a.pdf.bak")).unwrap(), edited);
}
