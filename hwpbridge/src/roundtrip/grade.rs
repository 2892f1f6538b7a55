//! Taking a file on its round trip, and grading what comes back.

use super::report::Grade;
use super::{Options, content, meaning, verify};
use crate::{Document, Encryption, Format, Loss, Output, ReadOptions, Result, WriteOptions, detect, from_bytes_with};

/// How far a file got, and what kept it from the next grade.
pub(super) struct Reached {
    pub grade: Option<Grade>,
    pub differences: Vec<String>,
    pub losses: Vec<Loss>,
}

pub(super) fn of(bytes: &[u8], options: &Options) -> Result<Reached> {
    let document = from_bytes_with(bytes, &options.read)?;
    let trip = Trip { bytes, format: detect(bytes).unwrap_or_default(), document: &document, read: &options.read };
    if let Some(via) = options.via.filter(|via| *via != trip.format) {
        return trip.grade(trip.through(via)?);
    }
    let direct = trip.grade(trip.home(&document)?)?;
    // Equal bytes could be the file that the writer was handed. Only JSON shows that the model holds all of it.
    let mut rebuilt = trip.grade(trip.through(Format::Json)?)?;
    if rebuilt.grade.is_some_and(|grade| grade.meets(Grade::SameContent)) || direct.grade.is_none() {
        return Ok(direct);
    }
    rebuilt.differences.iter_mut().for_each(|difference| difference.insert_str(0, "through JSON, "));
    Ok(rebuilt)
}

struct Trip<'a> {
    bytes: &'a [u8],
    format: Format,
    document: &'a Document,
    read: &'a ReadOptions,
}

impl Trip<'_> {
    /// Writes a document in the file's format, with the file's password.
    fn home(&self, document: &Document) -> Result<Output> {
        let mut options = WriteOptions::default();
        if let Some(password) = self.document.origin.source.password() {
            options.encryption = Encryption::Set(password.into());
        }
        Output::new(document, self.format, None, &options)
            .map_err(|error| error.at(format_args!("writing {}", self.format)))
    }

    /// The file once it has been to another format and back, with the losses of both ways.
    fn through(&self, via: Format) -> Result<Output> {
        let options = WriteOptions::default().with_encryption(Encryption::Remove);
        let away =
            Output::new(self.document, via, None, &options).map_err(|error| error.at(format_args!("writing {via}")))?;
        let mut back = self.home(&verify::reread(&away.bytes, via, self.read)?)?;
        back.report.losses.splice(..0, away.report.losses);
        Ok(back)
    }

    fn grade(&self, back: Output) -> Result<Reached> {
        let losses = back.report.losses;
        if back.bytes == self.bytes {
            return Ok(Reached { grade: Some(Grade::SameBytes), differences: Vec::new(), losses });
        }
        let in_content = content::differences(self.bytes, &back.bytes, self.format, self.read)?;
        if in_content.is_empty() {
            let differences = vec![content::in_bytes(self.bytes, &back.bytes)];
            return Ok(Reached { grade: Some(Grade::SameContent), differences, losses });
        }
        let reread = verify::reread(&back.bytes, self.format, self.read)?;
        Ok(match meaning::unreported(self.document, &reread, &losses) {
            unreported if unreported.is_empty() => {
                Reached { grade: Some(Grade::AccountedFor), differences: in_content, losses }
            }
            differences => Reached { grade: None, differences, losses },
        })
    }
}
