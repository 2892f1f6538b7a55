//! Numbers and dates as Excel shows them on a Korean computer.

use ssfmt::{DateSystem, FormatOptions, Locale};

use crate::korean::Decimal;
use crate::pattern;

/// The code of a built-in format that a workbook names only by its number, and that differs from country to country.
fn korean_code(id: u32) -> Option<&'static str> {
    Some(match id {
        5 | 6 | 42 => "\"₩\"#,##0;-\"₩\"#,##0",
        7 | 8 | 44 => "\"₩\"#,##0.00;-\"₩\"#,##0.00",
        14 | 34 | 35 | 52 | 53 | 55 | 56 => "yyyy-mm-dd",
        22 => "yyyy-mm-dd h:mm",
        27 | 36 | 50 | 57 => r#"yyyy"年" mm"月" dd"日""#,
        28 | 29 | 51 | 54 | 58 => "mm-dd",
        30 => "mm-dd-yy",
        31 => r#"yyyy"년" mm"월" dd"일""#,
        32 => r#"h"시" mm"분""#,
        33 => r#"h"시" mm"분" ss"초""#,
        37 | 38 | 41 => "#,##0;-#,##0",
        39 | 40 | 43 => "#,##0.00;-#,##0.00",
        _ => return None,
    })
}

/// A number in a format. `id` is the number of the format, and `code` what the workbook says of it.
pub(super) fn shown(number: f64, id: Option<u32>, code: &str, counts_from_1904: bool) -> String {
    let is_own = code.contains("[$") || code.contains('₩');
    let code = match id.filter(|_| !is_own).and_then(korean_code).unwrap_or(code) {
        // These stand for the long date and the time of the computer's own country.
        code if code.starts_with("[$-F800]") || code.starts_with("[$-x-sysdate]") => r#"yyyy"년" m"월" d"일" aaaa"#,
        code if code.starts_with("[$-F400]") || code.starts_with("[$-x-systime]") => "[$-412]AM/PM h:mm:ss",
        code => code,
    };
    if code.eq_ignore_ascii_case("General") || code == "@" {
        return general(number);
    }
    if code.starts_with("[DBNum4]")
        && let Some(words) = Decimal::parse(&general(number)).and_then(|it| it.in_words())
    {
        let bare = pattern!(r#"\[[^\]]*\]|["\\]"#).replace_all(code, "");
        return bare.replace("General", &words.replace(' ', "")).replace("G/표준", &words.replace(' ', ""));
    }
    let mut locale = Locale::en_us();
    if code.contains("aaa") || code.contains("412]") || code.contains("ko-KR") {
        (locale.am_string, locale.pm_string) = ("오전", "오후");
        locale.day_names_short = ["일", "월", "화", "수", "목", "금", "토"];
        locale.day_names_full = ["일요일", "월요일", "화요일", "수요일", "목요일", "금요일", "토요일"];
    }
    let date_system = if counts_from_1904 { DateSystem::Date1904 } else { DateSystem::Date1900 };
    let code = pattern!(r"\[\$-[^\]]*\]").replace_all(code, "").replace("aaaa", "dddd").replace("aaa", "ddd");
    let text = ssfmt::format(number, &code, &FormatOptions { date_system, locale });
    // The spaces of an accounting format only line the figures up.
    text.map_or_else(|_| general(number), |text| Vec::from_iter(text.split_whitespace()).join(" "))
}

/// Excel keeps 15 digits. It shortens a long number to `9.0E+12` to fit its column, which no form should repeat.
fn general(number: f64) -> String {
    format!("{number:.14e}").parse().unwrap_or(number).to_string()
}
