//! Checking that a reversible output converts back to its source.

use crate::read::{read_as, unbounded};
use crate::roundtrip::content;
use crate::{Document, LossCode, Output, Result, WriteOptions};

/// How the file that a reversible output converts back to differs from the file of the source.
///
/// A source that has been edited since it was read, or that came from JSON, has no such file. It is saved in its own
/// format to get one.
pub(super) fn differences(source: &Document, mut output: Document) -> Result<Vec<String>> {
    let (format, password) = (source.origin.format, source.origin.source.password());
    let (read, mut write) = (unbounded(password), WriteOptions::default());
    output.origin.source = Default::default();
    output.origin.source.attach(read.limits);
    if let Some(password) = password {
        output.origin.source.set_password(password);
        write = write.with_password(password);
    }
    let back = Output::new(&output, format, None, &write)?;
    drop(output);
    if let Some(loss) = back.report.losses.iter().find(|loss| loss.code == LossCode::Residue) {
        return Ok(vec![format!("it loses {}", loss.what)]);
    }
    if let Some(file) = source.origin.source.bytes() {
        let differences = content::differences(file, &back.bytes, format, &read)?;
        if differences.is_empty() || is_as_read(source, read_as(format, file, &read)?) {
            return Ok(differences);
        }
    }
    content::differences(&Output::new(source, format, None, &write)?.bytes, &back.bytes, format, &read)
}

fn is_as_read(document: &Document, mut reread: Document) -> bool {
    // Opening a file by its name can add a warning.
    reread.origin.warnings.clone_from(&document.origin.warnings);
    reread == *document
}
