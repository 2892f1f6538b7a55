//! What every format says in the same words about passwords, restrictions, signatures and history.

use hwpbridge_model::{Document, Format, Location};

use crate::losses::{Fate, Losses};
use crate::{Error, ErrorKind, LossCode};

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

/// Notes the restrictions, signature and versions that do not hold in `written`, a file of the format `target`.
pub fn check(document: &Document, target: Format, written: &[u8], losses: &mut Losses) {
    let Document { protection, history, .. } = document;
    losses.location = Location::default();
    let is_lifted = protection.distribution.is_some() && !matches!(target, Format::Hwp5 | Format::Hwpx);
    losses.check_as(
        is_lifted,
        LossCode::Protection,
        &protection.distribution,
        "the restrictions of a distribution document",
    );
    if let Some(password) = protection.tracking_password.as_ref().filter(|_| target != Format::Hwpx) {
        let what = if password.hash.is_empty() {
            "how a password for tracked changes would be hashed"
        } else {
            "the password that protects the tracked changes"
        };
        losses.add(Fate::LostAs(LossCode::Protection), &[&protection.tracking_password], what);
    }
    let is_void = protection.signed && document.origin.source.bytes() != Some(written);
    let signature = "the digital signature, which is void for any file but the signed one";
    losses.check_as(is_void, LossCode::Signature, &protection.signed, signature);
    if matches!(target, Format::Hwp5 | Format::Hwpx) {
        let restorable = history.versions_for(target).len();
        if let Some(oldest) = history.versions.first().filter(|_| restorable == history.versions.len()) {
            let is_cleared = history.format != target && !oldest.differences.is_empty();
            losses.check_that(is_cleared, Fate::Restated, &oldest.differences, "how the oldest version began");
        }
        for _ in restorable..history.versions.len() {
            losses.add(
                Fate::LostAs(LossCode::History),
                &[&history.versions],
                "an earlier version in the document's history",
            );
        }
    } else {
        losses.check_as(!history.is_empty(), LossCode::History, history, "the document's history");
    }
}
