//! Scripts as people type them, LaTeX in both directions, and MathML.

use hwpbridge_equation::{Formula, LatexError};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn assert_latex(cases: &[(&str, &str)]) {
    for (script, latex) in cases {
        assert_eq!(Formula::from_script(script).to_latex(), *latex, "{script}");
        assert_survives(script);
    }
}

fn assert_survives(script: &str) {
    let formula = Formula::from_script(script);
    let latex = formula.to_latex();
    let reread = Formula::from_latex(&latex).unwrap_or_else(|error| panic!("{script} as {latex}: {error}"));
    assert_eq!(reread, formula, "{script} as {latex}");
    assert_eq!(Formula::from_script(&reread.to_script()), formula, "{script} as {}", reread.to_script());
}

#[test]
fn operands_are_words_or_groups() {
    assert_latex(&[
        ("5x^4 over 2y", r"\frac{5x^{4}}{2y}"),
        ("y= {a+b} over c +1", r"y = \frac{a + b}{c} + 1"),
        ("sum_i=0^m i", r"\sum_{i = 0}^{m}i"),
        ("lim_h->0 h", r"\lim_{h \rightarrow 0}h"),
        ("int from a to b `^4sqrt{y}", r"\int_{a}^{b}\,\sqrt[4]{y}"),
        ("2^n-1 +2^n -1", r"2^{n - 1} + 2^{n} - 1"),
        ("f(x^2)", "f(x^{2})"),
        ("(1 over 2)", r"(\frac{1}{2})"),
        ("e^x^2", "e^{x^{2}}"),
        ("root 3 of x over 2", r"\frac{\sqrt[3]{x}}{2}"),
        ("log`_2 x", r"\log_{2}x"),
    ]);
}

#[test]
fn keywords_are_found_in_any_case_and_run_together() {
    assert_latex(&[
        ("3le x", r"3 \leq x"),
        ("a TIMES b Times c", r"a \times b \times c"),
        ("pi PI Omega rarrow RARROW", r"\pi\Pi\Omega \rightarrow \Rightarrow"),
        ("piover4", r"\frac{\pi}{4}"),
        ("rmbarAB =itx", r"\overline{\mathrm{AB}} = x"),
        ("xsinx +2root5", r"x\sin x + 2\sqrt{5}"),
        ("v_{initial} +t_tot +E_coll", "v_{initial} + t_{tot} + E_{coll}"),
        ("rm GEF", r"\mathrm{GEF}"),
        ("30 DEG f prime", r"30^{\circ}f'"),
    ]);
}

#[test]
fn what_is_unbalanced_is_closed() {
    assert_latex(&[
        ("{1 over {2", r"\frac{1}{2}"),
        ("a}} +b", "a + b"),
        ("LEFT ( a", r"\left(a\right."),
        ("a RIGHT | _0", r"\left.a\right\vert_{0}"),
        ("over", r"\frac{}{}"),
        ("\"a b", r"\text{a b}"),
    ]);
}

#[test]
fn constructs_have_their_latex() {
    assert_latex(&[
        ("cases{1&x>0#0&x<0}", r"\begin{cases} 1 & x > 0 \\ 0 & x < 0 \end{cases}"),
        ("dmatrix{a&b#c&d#}", r"\begin{vmatrix} a & b \\ c & d \end{vmatrix}"),
        ("a&=b#&=c", r"\begin{aligned} a & = b \\  & = c \end{aligned}"),
        ("n choose r", r"\binom{n}{r}"),
        ("C LSUB n _r", "{}_{n}C_{r}"),
        ("A REL -> {k} {l} B", r"A\xrightarrow[l]{k}B"),
        ("arch AB not subset vec v", r"\overset{\frown}{AB}\not \subset\vec{v}"),
        ("{COLOR {255,0,0} {x}}", r"\textcolor{#FF0000}{x}"),
        ("속력= 거리 over 시간 50%", r"\text{속력} = \frac{\text{거리}}{\text{시간}}50\%"),
    ]);
}

#[test]
fn latex_becomes_a_script() {
    for (latex, script) in [
        (r"\frac12 + \dfrac{a}{b}", "{1} over {2} + {a} over {b}"),
        (r"x^2+y_{ij}", "x ^{2} + y _{ij}"),
        (r"\sum\limits_{k=1}^n", "sum _{k = 1} ^{n}"),
        (r"\left\{ x \middle| x \in \mathbb{R} \right\}", "LEFT { x vert x in \"ℝ\" RIGHT }"),
        (r"pi + \mathrm{kg}", "p i + {rm kg it}"),
        ("{a \\over b} % a comment\n c", "{a} over {b} c"),
        (r"\begin{align*} a &= 1 \\[2pt] b &= 2 \end{align*}", "eqalign {a & = 1 # b & = 2}"),
    ] {
        assert_eq!(Formula::from_latex(latex).unwrap().to_script(), script);
    }
}

#[test]
fn bad_latex_is_an_error_that_names_the_command() {
    assert_eq!(Formula::from_latex(r"a \foo b"), Err(LatexError::Unsupported(r"\foo".into())));
    for (latex, message) in [
        (r"\begin{tikzcd}\end{tikzcd}", r"the LaTeX command \begin{tikzcd} is not supported"),
        (r"\mathbb{A}", r"the LaTeX command \mathbb with letters other than CHNPQRZ is not supported"),
        (r"\frac{a}", r"the LaTeX lacks an argument of \frac"),
        (r"\left( a", r"the LaTeX has a \left without its \right"),
        ("{a", "the LaTeX has a { without its }"),
        ("a}", "the LaTeX has a } that closes nothing"),
        ("a^b^c", "the LaTeX has a second ^ on one term"),
    ] {
        assert_eq!(Formula::from_latex(latex).unwrap_err().to_string(), message);
    }
}

#[test]
fn mathml_has_the_structure() {
    let mathml = |script| Formula::from_script(script).to_mathml().replace(" displaystyle=\"true\"", "");
    assert_eq!(
        mathml("10^2 over x"),
        "<math><mfrac><mrow><msup><mn>10</mn><mn>2</mn></msup></mrow><mi>x</mi></mfrac></math>"
    );
    assert_eq!(mathml("sum_a ^b"), "<math><munderover><mo>∑</mo><mi>a</mi><mi>b</mi></munderover></math>");
    assert_eq!(mathml("\"<b>&\" <"), "<math><mtext>&lt;b&gt;&amp;</mtext><mo>&lt;</mo></math>");
}

#[test]
fn the_extent_grows_with_the_formula() {
    let extent = |script| Formula::from_script(script).extent();
    assert!(extent("a over b").height() > 2.0 * extent("a").height());
    assert!(extent("matrix{a#b#c}").height() > 3.0 * extent("a").height());
    assert!(extent("alpha").width < extent("a+b").width);
}

#[test]
fn endless_nesting_is_kept_as_text_or_refused() {
    for piece in ["{", "sqrt ", "a over ", "a^", "right) ", "left( ", "bar "] {
        let script = piece.repeat(20_000);
        assert!(Formula::from_script(&script).to_latex().starts_with(r"\text{"), "{piece}");
    }
    for piece in ["{", r"\sqrt", r"\left(", r"\sqrt[", r"\color{red}"] {
        assert!(Formula::from_latex(&piece.repeat(20_000)).unwrap_err().to_string().contains("levels deep"), "{piece}");
    }
}

fn soup(pieces: &'static str) -> impl Strategy<Value = String> {
    let piece = (prop::sample::select(Vec::from_iter(pieces.split(' '))), prop::sample::select(vec!["", " ", " "]));
    prop::collection::vec(piece, 0..14).prop_map(|pieces| pieces.into_iter().flat_map(<[_; 2]>::from).collect())
}

const SCRIPT_PIECES: &str = "a b 1 . + - < > = ( ) [ ] | ' { } { } ^ _ # & ` ~ \" % $ \\ 가 × DEG circ pi sum int lim Lim \
    sin over atop choose binom sqrt root of from to LEFT RIGHT rm it bold bar not arch box cases pile matrix col REL \
    BUILDREL -> lsub color bigg overbrace underbrace longdiv scale lbrace";

proptest! {
    #![proptest_config(Config { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_script_survives_latex(script in soup(SCRIPT_PIECES)) {
        assert_survives(&script);
    }

    #[test]
    fn latex_holds_no_markup(script in soup(SCRIPT_PIECES)) {
        let latex = Formula::from_script(&script).to_latex();
        let starts_tag = latex.split('<').skip(1).any(|rest| rest.starts_with(|it: char| it.is_alphabetic() || it == '/'));
        prop_assert!(!latex.contains(['|', '\n']) && !latex.contains("](") && !starts_tag, "{}", latex);
    }

    #[test]
    fn any_latex_that_reads_survives_a_script(
        latex in soup(r"a 1 ' { } { } ^ _ & \\ \frac \sqrt [ ] \left( \right) \text{x} \mathbf \rm \overset \not \, \")
    ) {
        if let Ok(formula) = Formula::from_latex(&latex) {
            prop_assert_eq!(Formula::from_script(&formula.to_script()), formula);
        }
    }
}
