//! What every format says in the same words about passwords, restrictions, signatures and history.

use hwpbridge_model::{Document, Format, Location};

use crate::{Error, ErrorKind, LossCode, LossReport};

/// The error for a file that needs a password and was given none.
pub fn password_required() -> Error {
    Error::new(ErrorKind::PasswordRequired, "the document is protected by a password, and none was given")
}

/// The error for a password that does not open a file.
pub fn wrong_password() -> Error {
    Error::new(ErrorKind::WrongPassword, "the password is wrong")
}

/// The error for a file that only the holder of a certificate can open.
pub fn certificate_required() -> Error {
    let cause = "the document is encrypted for a certificate; its holder must save it without that in Hancom Office";
    Error::new(ErrorKind::CertificateRequired, cause)
}

/// The error for a file that a rights management system has locked.
pub fn drm(system: &str) -> Error {
    Error::new(ErrorKind::Drm, format_args!("the document is locked by {system}; release it with that system first"))
}

/// Reports the restrictions, signature and versions that do not hold in `written`, a file of the format `target`.
pub fn report(document: &Document, target: Format, written: &[u8], report: &mut LossReport) {
    let mut lose = |code, what| report.add(code, &Location::default(), what);
    if document.protection.distribution.is_some() && !matches!(target, Format::Hwp5 | Format::Json) {
        lose(LossCode::Protection, "the restrictions of a distribution document");
    }
    if document.protection.signed && document.origin.source.bytes() != Some(written) {
        lose(LossCode::Signature, "the digital signature, which is void for any file but the signed one");
    }
    let history = &document.history;
    match target {
        Format::Hwp5 | Format::Hwpx => (history.versions_for(target).len()..history.versions.len())
            .for_each(|_| lose(LossCode::History, "an earlier version in the document's history")),
        _ if target == Format::Json || history.is_empty() => {}
        _ => lose(LossCode::History, "the document's history"),
    }
}
