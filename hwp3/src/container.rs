//! The outside of a file: its signature, and the compression and password of its body.

use std::borrow::Cow;

use hwpbridge_codec::{Budget, Error, ErrorKind, Result, deflate};

use crate::cipher;
use crate::io::{Cursor, word_at};

pub(crate) const SIGNATURE: &[u8; 30] = b"HWP Document File V3.00 \x1A\x01\x02\x03\x04\x05";
const FAMILY: &[u8] = b"HWP Document File V";
/// The signature, the document info and the summary.
const FIXED_HEAD: usize = 30 + 128 + 1008;
const PASSWORD_AT: usize = 30 + 96;
const COMPRESSED_AT: usize = 30 + 124;
const BLOCKS_SIZE_AT: usize = 30 + 126;
/// How many bytes without meaning precede an enciphered body.
const FILLER: usize = 256;

/// Whether a file's first bytes are those of HWP 3, or of an older version that [`read`](crate::read) refuses.
pub fn detect(bytes: &[u8]) -> bool {
    bytes.starts_with(FAMILY)
}

/// The content of a file.
#[derive(PartialEq)]
pub(crate) struct Content<'a> {
    /// What is never compressed: up to the end of the first blocks.
    pub head: &'a [u8],
    /// From the fonts to the end of the main blocks. In an uncompressed file it takes in the tail.
    pub body: Cow<'a, [u8]>,
    /// The previews.
    pub tail: &'a [u8],
}

impl<'a> Content<'a> {
    pub fn is_compressed(&self) -> bool {
        self.head[COMPRESSED_AT] != 0
    }

    pub fn is_enciphered(&self) -> bool {
        word_at(self.head, PASSWORD_AT) != 0
    }

    /// Takes a file apart. What it has to pass over goes to `warnings`.
    pub fn open(bytes: &'a [u8], password: Option<&str>, budget: &Budget, warnings: &mut Vec<String>) -> Result<Self> {
        check_version(bytes)?;
        let mut input = Cursor::new(bytes);
        let head = input.take(FIXED_HEAD + usize::from(word_at(bytes, BLOCKS_SIZE_AT)));
        let mut content = Self { head: head.map_err(|error| error.at("head"))?, body: input.rest().into(), tail: &[] };
        if content.is_enciphered() {
            let password =
                password.ok_or_else(|| Error::new(ErrorKind::PasswordRequired, "the document needs a password"))?;
            content.body = content.deciphered(password, budget)?.into();
        } else if content.is_compressed() {
            let (body, used) = deflate::inflate(input.rest(), budget).map_err(|error| error.at("body"))?;
            let after = &input.rest()[used..];
            if !after.starts_with(&trailer(&body)) {
                warnings.push("the checksum of the compressed body is wrong or missing".into());
            }
            (content.body, content.tail) = (body.into(), after.get(8..).unwrap_or_default());
        } else {
            budget.spend_bytes(content.body.len())?;
        }
        Ok(content)
    }

    fn deciphered(&self, password: &str, budget: &Budget) -> Result<Vec<u8>> {
        let mut data = self.body.to_vec();
        cipher::decipher(&mut data, password);
        if self.is_compressed() {
            // The format has no verifier: a wrong key shows only in that the data does not inflate to its checksum.
            let (body, used) = deflate::inflate(&data, budget)
                .map_err(|error| if error.kind() == ErrorKind::Limit { error } else { wrong_password() })?;
            if !data[used..].starts_with(&trailer(&body)) {
                return Err(wrong_password());
            }
            data = body;
        }
        data.drain(..FILLER.min(data.len()));
        Ok(data)
    }

    /// Puts a file together, as its head says.
    pub fn pack(&self, password: Option<&str>) -> Vec<u8> {
        let mut file = self.head.to_vec();
        let body =
            if password.is_some() { [&[0; FILLER], &*self.body].concat().into() } else { Cow::from(&*self.body) };
        if self.is_compressed() {
            deflate::deflate_with_trailer(&body, None, &mut file);
        } else {
            file.extend_from_slice(&body);
        }
        if let Some(password) = password {
            let size = (file.len() - self.head.len()).next_multiple_of(cipher::BLOCK) + cipher::BLOCK;
            file.resize(self.head.len() + size, 0);
            cipher::encipher(&mut file[self.head.len()..], password);
        }
        file.extend_from_slice(self.tail);
        file
    }
}

pub(crate) fn wrong_password() -> Error {
    Error::new(ErrorKind::WrongPassword, "the password is wrong, or the file is damaged")
}

fn trailer(body: &[u8]) -> Vec<u8> {
    [crc32fast::hash(body), body.len() as u32].map(u32::to_le_bytes).concat()
}

/// The version that the signature states, such as `3.00`.
pub(crate) fn version(bytes: &[u8]) -> String {
    let stated = bytes.iter().skip(FAMILY.len()).take(4).take_while(|byte| byte.is_ascii_digit() || **byte == b'.');
    stated.map(|byte| char::from(*byte)).collect()
}

fn check_version(bytes: &[u8]) -> Result<()> {
    if !detect(bytes) {
        return Err(Error::new(ErrorKind::UnknownFormat, "this is not an HWP 3 file"));
    }
    match version(bytes) {
        version if version.starts_with('3') => Ok(()),
        version if version.is_empty() => Err(Error::damaged("the signature states no version")),
        version => Err(Error::new(
            ErrorKind::Unsupported,
            format_args!("this is an HWP {version} file, which cannot be read; save it again with Hangul 3.0 or later"),
        )),
    }
}
