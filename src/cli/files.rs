//! Writing files so that nothing of the user's is lost, and no file is left half replaced.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use memchr::memmem;
use xxhash_rust::xxh64::xxh64;

use super::output;
use crate::error::{Error, Result};

const SEAL: &str = "<!-- Driftcache ";

/// Writes HTML or SVG, ending with a hash by which a later run knows that no one has edited it.
pub fn save_markup(path: &Path, markup: String) -> Result<()> {
    let seal = seal(markup.as_bytes());
    save(path, markup + &seal)
}

/// Writes a PDF with the same hash, in a comment where it moves none of the file's objects.
pub fn save_pdf(path: &Path, mut pdf: Vec<u8>) -> Result<()> {
    let at = memmem::rfind(&pdf, b"startxref").expect("a PDF ends with this word");
    pdf.insert(at, b'%');
    let seal = seal(&pdf);
    pdf.splice(at + 1..at + 1, seal.bytes());
    save(path, pdf)
}

fn seal(content: &[u8]) -> String {
    format!("{SEAL}{:016x} -->\n", xxh64(content, 0))
}

fn is_sealed(content: &[u8]) -> bool {
    let at = memmem::rfind(content, SEAL.as_bytes()).unwrap_or(content.len());
    let parts = content[at..].split_at_checked(seal(b"").len());
    parts.is_some_and(|(found, after)| found == seal(&[&content[..at], after].concat()).as_bytes())
}

/// Writes a file, after copying aside one that is in the way and may be the user's work. It is not
/// refused, because scripts rely on the new file being there.
pub fn save(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    if path.is_file() {
        let keep = || {
            check_writable(path)?;
            let old = fs::read(path)?;
            let is_ours = old.is_empty() || is_sealed(&old) || old == content.as_ref();
            if is_ours { Ok(()) } else { back_up(path) }
        };
        keep().map_err(|error| unwritable(error).at(path.display()))?;
    }
    replace(path, [content])
}

/// Writes several files that grow side by side. None takes its place until all are whole.
pub fn save_together<const N: usize>(
    folder: &Path,
    names: [&str; N],
    parts: impl Iterator<Item = Result<[String; N]>>,
) -> Result<()> {
    let (paths, fail) =
        (names.map(|it| folder.join(it)), |error| unwritable(error).at(folder.display()));
    let write = || {
        fs::create_dir_all(folder).map_err(fail)?;
        let open =
            |path: &PathBuf| check_writable(path).and_then(|()| File::create_new(draft(path)));
        let mut files: Vec<File> =
            paths.iter().map(open).collect::<io::Result<_>>().map_err(fail)?;
        for part in parts {
            let mut lines = files.iter_mut().zip(part?);
            lines.try_for_each(|(file, lines)| file.write_all(lines.as_bytes())).map_err(fail)?;
        }
        for (path, file) in paths.iter().zip(files) {
            take_permissions(&file, path);
            path.is_file().then(|| back_up(path)).transpose().map_err(fail)?;
            fs::rename(draft(path), path).map_err(fail)?;
        }
        Ok(())
    };
    // The first error is the one to report.
    write().inspect_err(|_| paths.iter().for_each(|path| _ = fs::remove_file(draft(path))))
}

fn draft(path: &Path) -> PathBuf {
    path.with_added_extension(format!("{}.tmp", std::process::id()))
}

/// Under the first free name of `NAME.bak`, `NAME.2.bak` and so on.
fn back_up(path: &Path) -> io::Result<()> {
    let mut copy = path.with_added_extension("bak");
    for next in 2.. {
        match File::create_new(&copy) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                copy = path.with_added_extension(format!("{next}.bak"));
            }
            created => {
                let mut file = created?;
                take_permissions(&file, path);
                io::copy(&mut File::open(path)?, &mut file)?;
                file.sync_all()?;
                break;
            }
        }
    }
    let (path, copy) = (path.display(), copy.display());
    output::tell("note", format_args!("{path} already exists. What it held is now {copy}."));
    Ok(())
}

/// Writes beside the file and then renames, so that an interruption leaves the old content.
pub fn replace(path: &Path, parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<()> {
    let fill = |file: File| {
        let mut file = BufWriter::new(file);
        parts.into_iter().try_for_each(|part| file.write_all(part.as_ref()))?;
        file.into_inner().map_err(io::IntoInnerError::into_error)
    };
    let write = || {
        if is_stream(path) {
            return File::create(path).and_then(fill).map(drop);
        }
        check_writable(path)?;
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let draft = draft(&target);
        let file = File::create_new(&draft)?;
        take_permissions(&file, &target);
        let written = fill(file).and_then(|file| file.sync_all());
        written.and_then(|()| fs::rename(&draft, target)).inspect_err(|_| {
            // The first error is the one to report.
            let _ = fs::remove_file(&draft);
        })
    };
    write().map_err(|error| unwritable(error).at(path.display()))
}

/// A rename would replace even a file that the user has protected.
fn check_writable(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(old) if old.permissions().readonly() => Err(io::Error::other("it is read-only")),
        _ => Ok(()),
    }
}

/// Keeps a private file private. Some file systems have no permissions, which is no failure.
fn take_permissions(file: &File, from: &Path) {
    if let Ok(old) = fs::metadata(from) {
        let _ = file.set_permissions(old.permissions());
    }
}

pub fn is_stream(path: &Path) -> bool {
    path.exists() && !path.is_file() && !path.is_dir()
}

pub fn are_same(a: &Path, b: &Path) -> bool {
    fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}

pub fn unwritable(error: io::Error) -> Error {
    match error.kind() {
        ErrorKind::NotFound => Error::unwritten("there is no such folder: make it first"),
        _ => Error::unwritten(format!("cannot write the file: {error}")),
    }
}
