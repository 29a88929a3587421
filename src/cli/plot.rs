//! `--plot` and its options, and the figure's file as SVG or PDF.

use std::collections::BTreeSet;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::Args;
use dejavu::sans_condensed::{bold, regular};
use svg2pdf::{ConversionOptions, PageOptions, usvg};

use super::{files, output};
use crate::error::{Error, Result, quoted, refuse};
use crate::experiment::figure::Style;

#[derive(Args)]
pub struct PlotArgs {
    /// Draw the results as a figure, in FILE.svg or FILE.pdf
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// The figure's title; '' leaves it out
    #[arg(long, value_name = "TEXT", requires = "plot")]
    title: Option<String>,
    /// The small print under the title; '' leaves it out
    #[arg(long, value_name = "TEXT", requires = "plot")]
    subtitle: Option<String>,
    /// The label of the horizontal axis
    #[arg(long, value_name = "TEXT", requires = "plot")]
    x_label: Option<String>,
    /// The label of the vertical axis; the unit is added, unless it ends with one, as in 'Delay (s)'
    #[arg(long, value_name = "TEXT", requires = "plot")]
    y_label: Option<String>,
    /// Draw in black and greys, for one column of a paper
    #[arg(long, requires = "plot")]
    print: bool,
}

impl PlotArgs {
    /// Finds a mistake in the name before the runs, and not after. `out` is the file of results.
    pub fn check(&self, out: Option<&Path>) -> Result<()> {
        let Some(plot) = &self.plot else { return Ok(()) };
        check_name(plot, out).map_err(|error| error.at(format!("--plot {}", plot.display())))
    }

    /// `draw` gives the SVG, if a figure is wanted.
    pub fn save(&self, draw: impl FnOnce(&Style) -> String) -> Result<()> {
        let Some(plot) = &self.plot else { return Ok(()) };
        let svg = draw(&Style {
            title: self.title.clone(),
            subtitle: self.subtitle.clone(),
            x_label: self.x_label.clone(),
            y_label: self.y_label.clone(),
            print: self.print,
        });
        if !has_ending(plot, "pdf") {
            return files::save_markup(plot, svg);
        }
        let lacking = lacking(&svg);
        if !lacking.is_empty() {
            let lacking = quoted(&lacking);
            output::tell(
                "note",
                format_args!("the PDF's font lacks {lacking}. SVG has every letter."),
            );
        }
        files::save_pdf(plot, pdf(&svg).map_err(|error| error.at(plot.display()))?)
    }
}

fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(ending))
}

fn check_name(plot: &Path, out: Option<&Path>) -> Result<()> {
    if !has_ending(plot, "svg") && !has_ending(plot, "pdf") {
        refuse!("figures are SVG or PDF: end the name with .svg or .pdf");
    }
    if out == Some(plot) {
        refuse!("--out names this file too");
    }
    if !Path::new(".").join(plot).parent().is_some_and(Path::is_dir) {
        return Err(files::unwritable(ErrorKind::NotFound.into()));
    }
    Ok(())
}

/// The font is built in, so that every machine writes the same file.
fn pdf(svg: &str) -> Result<Vec<u8>> {
    let mut options = usvg::Options::default();
    let fonts = options.fontdb_mut();
    [regular(), bold()].into_iter().for_each(|font| fonts.load_font_data(font.into()));
    fonts.set_sans_serif_family("DejaVu Sans");
    let tree =
        usvg::Tree::from_str(svg, &options).map_err(|it| Error::unwritten(it.to_string()))?;
    svg2pdf::to_pdf(&tree, ConversionOptions::default(), PageOptions { dpi: 96.0 })
        .map_err(|it| Error::unwritten(it.to_string()))
}

/// The letters that the font cannot draw.
fn lacking(text: &str) -> String {
    let font = ttf_parser::Face::parse(regular(), 0).expect("the built-in font is valid");
    let letters = text.chars().filter(|it| !it.is_ascii() && font.glyph_index(*it).is_none());
    String::from_iter(BTreeSet::from_iter(letters))
}
