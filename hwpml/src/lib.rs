//! Reads and writes HWPML.
//!
//! 본 제품은 한글과컴퓨터의 한글 문서 파일(.hwp) 공개 문서를 참고하여 개발하였습니다.

use hwpbridge_codec::{Error, ErrorKind, LossReport, ReadOptions, Result, WriteOptions};
use hwpbridge_model::Document;

/// Whether a file's first bytes are those of HWPML.
pub fn detect(_bytes: &[u8]) -> bool {
    false
}

/// Reads an HWPML file.
pub fn read(_bytes: &[u8], _options: &ReadOptions) -> Result<Document> {
    Err(Error::new(ErrorKind::Unsupported, "HWPML cannot be read"))
}

/// Writes an HWPML file, and adds what it cannot hold to the report.
pub fn write(_document: &Document, _options: &WriteOptions, _report: &mut LossReport) -> Result<Vec<u8>> {
    Err(Error::new(ErrorKind::Unsupported, "HWPML cannot be written"))
}
