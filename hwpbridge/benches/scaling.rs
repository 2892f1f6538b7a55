//! How time and memory grow with ten times the content: `cargo bench -p hwpbridge`.
//!
//! Each figure comes from a process of its own, so that one measurement's freed memory cannot hide the next one's.

#[path = "../examples/chart/mod.rs"]
mod chart;

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use hwpbridge::authoring::fill::Data;
use hwpbridge::authoring::prelude::*;
use hwpbridge::model::{Inline, Shape};
use hwpbridge::{Document, Format};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The kinds of content, each with its smaller count. Much less would fit in the processor's cache, and the ratio would
/// measure that.
const KINDS: [(&str, usize); 4] = [("paragraphs", 20_000), ("cells", 20_000), ("shapes", 4000), ("pictures", 200)];
const FORMATS: [Format; 4] = [Format::Hwp5, Format::Hwpx, Format::Hml, Format::Json];
const REPEATS: usize = 3;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, kind, count, job] = &arguments[..]
        && flag == "--measure"
    {
        println!("{} {}", measure(kind, count.parse()?, job)?, peak_kilobytes());
        return Ok(());
    }
    let mut jobs = vec!["author".to_owned(), "fill".to_owned(), "diff".to_owned()];
    jobs.extend(FORMATS.iter().flat_map(|format| ["write", "read"].map(|verb| format!("{verb} {}", format.name()))));
    println!("Growth of time / peak memory at ten times the count");
    println!("{:12}{}", "", KINDS.map(|(kind, _)| format!("{kind:>14}")).concat());
    for job in jobs {
        print!("{job:12}");
        for (kind, count) in KINDS {
            let (small, large) = (in_own_process(kind, count, &job)?, in_own_process(kind, 10 * count, &job)?);
            print!("{:7.1} /{:5.1}", large.0 / small.0, large.1 / small.1);
        }
        println!();
    }
    Ok(())
}

/// The least seconds and kilobytes of several runs.
fn in_own_process(kind: &str, count: usize, job: &str) -> Result<(f64, f64)> {
    let mut least = (f64::MAX, f64::MAX);
    for _ in 0..REPEATS {
        let output =
            Command::new(std::env::current_exe()?).args(["--measure", kind, &count.to_string(), job]).output()?;
        let printed = String::from_utf8(output.stdout)?;
        let (seconds, kilobytes) = printed.trim().split_once(' ').ok_or(String::from_utf8(output.stderr)?)?;
        least = (least.0.min(seconds.parse()?), least.1.min(kilobytes.parse()?));
    }
    Ok(least)
}

fn measure(kind: &str, count: usize, job: &str) -> Result<f64> {
    if job == "author" {
        return timed(|| build(kind, count));
    }
    let document = build(kind, count)?;
    let filled = |document| -> Result<Document> {
        let mut editor = Editor::from(document);
        editor.fill(Data::new().set("값", "채운 값"))?;
        Ok(editor.into_document())
    };
    match job.split_once(' ').and_then(|(verb, name)| Some((verb, Format::from_name(name)?))) {
        Some(("write", format)) => timed(|| Ok(hwpbridge::to_bytes(&document, format)?)),
        Some((_, format)) => {
            let (bytes, _) = hwpbridge::to_bytes(&document, format)?;
            timed(|| Ok(hwpbridge::from_bytes(&bytes)?))
        }
        None if job == "fill" => timed(|| filled(document)),
        None => {
            let changed = filled(document.clone())?;
            timed(|| Ok(hwpbridge::diff::diff(&document, &changed)))
        }
    }
}

fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<f64> {
    let start = Instant::now();
    let _made = black_box(work()?);
    Ok(start.elapsed().as_secs_f64())
}

/// A document with so many things of a kind. Every tenth has a place to fill.
fn build(kind: &str, count: usize) -> Result<Document> {
    let text =
        |index: usize| format!("{index}번째 항목의 내용 {}", if index.is_multiple_of(10) { "{{값}}" } else { "" });
    let mut editor = Editor::new();
    if kind == "cells" {
        let mut table = editor.add_table([["제목"; 10]])?;
        for row in 0..count / 10 {
            table.add_row((0..10).map(|column| text(10 * row + column)))?;
        }
        return Ok(editor.into_document());
    }
    for index in 0..count {
        editor.add_paragraph(&text(index));
        if kind == "pictures" {
            let mut bitmap = chart::bars(&[100]);
            let end = bitmap.len() - size_of::<usize>();
            bitmap[end..].copy_from_slice(&index.to_le_bytes());
            editor.add_picture(&PictureFile::from_bytes(bitmap)?);
        }
    }
    let mut document = editor.into_document();
    if kind == "shapes" {
        for paragraph in &mut document.sections[0].paragraphs {
            paragraph.runs[0].content.push(Inline::Shape(Box::<Shape>::default()));
        }
    }
    Ok(document)
}

/// The most memory that this process has held; 0 on a system that does not say.
fn peak_kilobytes() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    line.and_then(|line| line.split_whitespace().next()?.parse().ok()).unwrap_or(0)
}
