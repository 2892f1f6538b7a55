//! Distribution documents, passwords, other locks and signatures.

use hwpbridge::ErrorKind;
use hwpbridge::inspect::{inspect, inspect_locked};
use hwpbridge_roundtrip_tests::corpus;

use crate::*;

const SECRET: &str = "대외비 secret";
const PASSWORD: &str = "열려라 참깨1";
/// The SHA-1 digest of `12345`.
const DIGEST: &str = "8CB2237D0679CA88DB6464EAC60DA96345513964";

fn for_distribution() -> Document {
    let (mut document, mut restrictions) = (saying(SECRET), Distribution::default());
    (restrictions.no_print, restrictions.password_digest) = (true, DIGEST.into());
    document.protection.distribution = Some(restrictions);
    document
}

fn locked(format: Format) -> Vec<u8> {
    let mut document = saying(SECRET);
    document.preview.text = SECRET.into();
    document.binaries.push(Binary::embedded("png", b"\x89PNG secret".to_vec()));
    file_with(&document, format, Encryption::Set(PASSWORD.into()))
}

fn unlock(file: &[u8], password: &str) -> hwpbridge::Result<Document> {
    hwpbridge::from_bytes_with(file, &with_password(password))
}

fn refusal(file: &[u8]) -> ErrorKind {
    hwpbridge::from_bytes(file).unwrap_err().kind()
}

#[test]
fn a_distribution_document_stays_one_after_an_edit() {
    let mut document = read_lossless(&file(&for_distribution(), Format::Hwp5));
    assert_eq!(inspect(&document).protection, ["distribution", "no printing"]);
    document.sections[0].paragraphs.push(Paragraph::new("덧붙임"));
    let edited = file(&document, Format::Hwp5);
    assert_eq!(flags_of(&edited), 0b101);
    for name in ["ViewText/Section0", "Scripts/DefaultJScript", "Scripts/JScriptVersion"] {
        assert_eq!(stored::parts(&edited)[name][..4], [28, 0, 0, 16], "{name}");
    }
    assert_eq!(read(&edited).text(), format!("\n{SECRET}\n덧붙임\n"));
    assert_eq!(read(&edited).protection, for_distribution().protection);
    let for_older_programs = read(&with_header_word(&edited, 36, 1)).text();
    assert!(for_older_programs.starts_with("배포용 문서입니다") && !for_older_programs.contains(SECRET));
}

#[test]
fn converting_a_distribution_document_reports_its_restrictions() {
    let document = read(&file(&for_distribution(), Format::Hwp5));
    assert_eq!(losses(&document, Format::Hwp5), []);
    assert_eq!(losses(&document, Format::Hwpx), [LossCode::Protection]);
}

#[test]
fn without_its_restrictions_a_document_is_an_ordinary_one() {
    let mut document = read(&file(&for_distribution(), Format::Hwp5));
    document.protection.distribution = None;
    assert_eq!(content(&file(&document, Format::Hwp5)), content(&file(&saying(SECRET), Format::Hwp5)));
}

#[test]
fn restrictions_without_a_digest_are_refused() {
    let mut document = saying(SECRET);
    document.protection.distribution = Some(Distribution::default());
    assert_eq!(hwpbridge::to_bytes(&document, Format::Hwp5).unwrap_err().kind(), ErrorKind::InvalidDocument);
}

#[test]
fn a_locked_file_opens_with_its_password_only() {
    for format in BOTH {
        let file = locked(format);
        assert_eq!(refusal(&file), ErrorKind::PasswordRequired);
        for wrong in ["", "열려라 참깨", "열려라 참깨2"] {
            assert_eq!(unlock(&file, wrong).unwrap_err().kind(), ErrorKind::WrongPassword);
        }
        let document = unlock(&file, PASSWORD).unwrap();
        assert_eq!((document.text().trim(), &*document.binaries[0].data), (SECRET, &b"\x89PNG secret"[..]));
        assert_eq!((inspect(&document).protection, &document.origin.warnings), (vec!["password".into()], &vec![]));
    }
}

#[test]
fn no_part_of_a_locked_file_gives_its_content_away() {
    for format in BOTH {
        for (name, stored) in stored::parts(&locked(format)) {
            let mut inflated = Vec::new();
            let _ = std::io::Read::read_to_end(&mut flate2::read::DeflateDecoder::new(&*stored), &mut inflated);
            let seen = String::from_utf8_lossy(&[stored, inflated].concat()).replace('\0', "");
            assert!(!seen.contains("secret"), "{name}");
        }
    }
}

#[test]
fn a_locked_file_is_repeatable_and_comes_back_as_it_was() {
    for format in BOTH {
        let original = locked(format);
        assert!(original == locked(format));
        assert!(original == file(&unlock(&original, PASSWORD).unwrap(), format));
    }
}

#[test]
fn the_password_is_kept_unless_the_caller_asks_otherwise() {
    for (from, to) in BOTH.into_iter().flat_map(|from| BOTH.map(|to| (from, to))) {
        let mut document = unlock(&locked(from), PASSWORD).unwrap();
        let changed = file_with(&document, to, Encryption::Set("new".into()));
        assert_eq!(unlock(&changed, PASSWORD).unwrap_err().kind(), ErrorKind::WrongPassword);
        assert_eq!(unlock(&changed, "new").unwrap().text().trim(), SECRET);
        let open = read(&file_with(&document, to, Encryption::Remove));
        assert_eq!((open.text().trim(), &open.origin.warnings), (SECRET, &vec![]));
        assert_eq!(open.settings.start_numbers, document.settings.start_numbers);

        document.sections[0].paragraphs.push(Paragraph::new("more"));
        assert_eq!(refusal(&file(&document, to)), ErrorKind::PasswordRequired);
        assert_eq!(unlock(&file(&document, to), PASSWORD).unwrap().text(), document.text());
        assert_eq!(hwpbridge::to_bytes(&document, Format::Json).unwrap_err().kind(), ErrorKind::WouldLose);
    }
}

#[test]
fn a_password_that_is_not_needed_is_not_kept() {
    for format in BOTH {
        let original = file(&saying(SECRET), format);
        assert!(file(&unlock(&original, PASSWORD).unwrap(), format) == original);
    }
}

#[test]
fn a_distribution_document_can_have_a_password_too() {
    let file = file_with(&for_distribution(), Format::Hwp5, Encryption::Set(PASSWORD.into()));
    let document = unlock(&file, PASSWORD).unwrap();
    assert_eq!((document.text().trim(), &document.protection), (SECRET, &for_distribution().protection));
}

#[test]
fn locked_streams_are_laid_out_as_hancoms() {
    let file = locked(Format::Hwp5);
    let info = &stored::parts(&file)["DocInfo"];
    assert_eq!((info.len() % 16, &info[info.len() - 8..][..4]), (8, &[0x38, 0xA4, 0xCE, 0x59][..]));
    let parts = hwpbridge::raw::parts(&file, &with_password(PASSWORD)).unwrap();
    let (_, info) = parts.iter().find(|(name, _)| name == "DocInfo").unwrap();
    assert_eq!(info[..4], (16_u32 | (256 + 26) << 20).to_le_bytes());
}

#[test]
fn each_part_of_a_package_has_its_own_salt() {
    let manifest = stored::xml(&locked(Format::Hwpx), "META-INF/manifest.xml");
    let salts: Vec<_> = manifest.split("salt=\"").skip(1).map(|rest| &rest[..24]).collect();
    assert_eq!((salts.len(), std::collections::HashSet::<&&str>::from_iter(&salts).len()), (5, 5));
}

#[test]
fn each_kind_of_lock_has_its_own_error() {
    let (hwp, hwpx, manifest) = (locked(Format::Hwp5), locked(Format::Hwpx), "META-INF/manifest.xml");
    let scrambled = stored::with_part(&file(&saying(SECRET), Format::Hwpx), SECTION_PART, b"\x9F\x01");
    for (file, kind, protection) in [
        (hwp.clone(), ErrorKind::PasswordRequired, "password"),
        (with_header_word(&hwp, 44, 0), ErrorKind::OlderEncryption, "password of an older scheme"),
        (with_header_word(&hwp, 44, 3), ErrorKind::OlderEncryption, "password of an older scheme"),
        (with_header_word(&hwp, 36, 0x101), ErrorKind::CertificateRequired, "certificate"),
        (with_header_word(&hwp, 36, 0x11), ErrorKind::Drm, "DRM"),
        (with_header_word(&hwp, 36, 0x401), ErrorKind::Drm, "DRM"),
        (
            with_replaced(&hwpx, manifest, "aes256-cbc", "Blowfish CFB"),
            ErrorKind::OlderEncryption,
            "password of an older scheme",
        ),
        (
            stored::with_part(&scrambled, "META-INF/encryption.xml", b"<a/>"),
            ErrorKind::CertificateRequired,
            "certificate",
        ),
        (stored::with_part(&scrambled, "META-INF/rights.xml", b"<a/>"), ErrorKind::Drm, "DRM"),
        (b"\x9B DRMONE  This Document is encrypted".to_vec(), ErrorKind::Drm, "DRM"),
        (b"SCDSA004\0\x01".to_vec(), ErrorKind::Drm, "DRM"),
    ] {
        let error = hwpbridge::from_bytes(&file).unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
        assert_eq!(inspect_locked(&file, &error).unwrap().protection, [protection]);
    }
    let distributed = with_replaced(&hwpx, "Contents/content.hpf", " id=\"\"", " id=\"\" hpf:distribution=\"1\"");
    assert!(hwpbridge::from_bytes(&distributed).unwrap_err().cause().contains("distribution HWPX"));
}

#[test]
fn a_drm_flag_without_a_lock_is_only_a_warning() {
    let document = read_lossless(&with_header_word(&file(&saying(SECRET), Format::Hwp5), 36, 0x11));
    assert_warns(&document, "not encrypted");
}

#[test]
fn damage_under_the_right_password_is_not_a_wrong_password() {
    let damaged = stored::with_part(&locked(Format::Hwpx), SECTION_PART, &[7; 64]);
    let error = unlock(&damaged, PASSWORD).unwrap_err();
    assert_eq!((error.kind(), error.place()), (ErrorKind::Damaged, SECTION_PART));
}

#[test]
fn a_signature_is_void_once_the_file_is_edited_or_converted() {
    let hwp = with_header_word(&file(&saying(SECRET), Format::Hwp5), 36, 0x81);
    for (unsigned, part, other) in [
        (hwp, "DocOptions/DigitalSignature", Format::Hwpx),
        (file(&saying(SECRET), Format::Hwpx), "META-INF/signatures.xml", Format::Hwp5),
    ] {
        let mut document = read_lossless(&stored::with_part(&unsigned, part, b"<signed/>"));
        let own = document.origin.format;
        assert_eq!(inspect(&document).protection, ["digital signature"]);
        assert_eq!((losses(&document, own), losses(&document, other)), (vec![], vec![LossCode::Signature]));
        assert!(!read(&file(&document, other)).protection.signed);
        document.metadata.title = "edited".into();
        assert_eq!(losses(&document, own), [LossCode::Signature]);
        document.protection.signed = false;
        assert!(!stored::parts(&file(&document, own)).contains_key(part));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn hancoms_distribution_files_come_back() {
    let mut samples = corpus::of(&[Format::Hwp5]);
    samples.retain(|sample| sample.bytes().len() < 100_000 && flags_of(&sample.bytes()) & 4 != 0);
    corpus::check_each(&samples, |sample| {
        let document = read_lossless(&sample.bytes());
        let has_text = document.protection.distribution.is_some() && !document.text().contains("상위 버전의");
        has_text.then_some(()).ok_or("the notice was read for the text".into())
    });
    let restrictions = corpus::named("hwp5/hwp-swift-배포용문서.hwp").open().protection.distribution.unwrap();
    assert_eq!((restrictions.no_copy, restrictions.no_print, &*restrictions.password_digest), (true, true, DIGEST));
}

#[test]
#[ignore = "needs the corpus"]
fn hancoms_locked_files_open_and_come_back() {
    for (name, password, start) in [
        ("hwp5/hwp-swift-문서암호설정-보안수준높음.hwp", "12345", ""),
        ("hwpx/hwpjs-password-12345.hwpx", "12345", "암호로 보호되는 파일"),
        ("hwpx/kordoc-HWP5-password-123456.hwpx", "123456", "ᄒᆞᆫ글 97 안내문"),
    ] {
        let sample = corpus::named(name);
        let document = unlock(&sample.bytes(), password).unwrap();
        assert!(document.text().trim_start().starts_with(start) && document.origin.warnings.is_empty(), "{name}");
        assert!(file(&document, sample.format) == sample.bytes(), "{name}");
    }
    assert_eq!(refusal(&corpus::named("hwp5/hwpjs-password-12345.hwp").bytes()), ErrorKind::OlderEncryption);
}
