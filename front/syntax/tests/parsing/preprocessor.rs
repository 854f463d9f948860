//! The C preprocessor.

use crate::{assert_messages, assert_same};

fn with_cpp(text: &str) -> String {
    format!("{{-# LANGUAGE CPP #-}}\n{text}")
}

#[test]
fn conditionals_choose_one_branch() {
    let text = "#if 0\na = (\n#  if 1\nb = (\n#  endif\n#elif defined(FROM_OUTSIDE) && !defined X /* why */\nc = 1\n#else\nd = (\n#endif";
    assert_same(&with_cpp(text), "c = 1");
    assert_same(&with_cpp("#if __GLASGOW_HASKELL__ >= 800 + 2 * 3 && MIN_VERSION_base(4,9,0)\na = 1\n#endif"), "a = 1");
    assert_same(&with_cpp("#if MIN_VERSION_containers(0,7,0) ? 0 : ~0 + +2\na = 1\n#endif"), "a = 1");
    assert_same(&with_cpp("#define A\n#undef A\n#ifndef A\na = 1\n#endif"), "a = 1");
}

#[test]
fn macros_expand_outside_strings() {
    assert_same(&with_cpp("#define N 3\na = (N, \"N\", '\"', N', FROM_OUTSIDE)"), "a = (3, \"N\", '\"', N', 7)");
    assert_same(
        &with_cpp("#define TWICE(f, x) \\\n  (f (f x))\na = TWICE(g, TWICE(h, (1, 2)))"),
        "a = (g (g (h (h (1, 2)))))",
    );
    assert_same(&with_cpp("#define a b a\n#define JOIN(x,y) x/**/y\nJOIN(c,d) = a"), "cd = b a");
}

/// The right sides are what `ghc -E` gives.
#[test]
fn parameters_are_replaced_inside_literals() {
    let macros = "#define N 3\n#define Q(x) \"x, xx N\"\n#define K(x) x' 'x'\n#define JOIN(a,b) a/**/b\n";
    let same = |left: &str, right| assert_same(&with_cpp(&format!("{macros}{left}")), right);
    same("a = [Q(N), Q( b  c ), Q(\"d\\n\")]", r#"a = ["N, xx N", " b  c , xx N", "\"d\n\", xx N"]"#);
    same("a = (K(z))\nb = JOIN(N,N)", "a = (z' 'z')\nb = NN");
    same("a = (__LINE__, __FILE__)", "a = (6, \"M.hs\")");
}

#[test]
fn included_files_give_code_and_macros() {
    assert_same(&with_cpp("#include \"table.inc\"\nsize = SIZE"), "table = [1, 3]\nsize = 3");
}

#[test]
fn pragmas_may_be_conditional() {
    assert_same(&with_cpp("{-# RULES\n\"a\" a = 2\n#-}\na = 1"), "a = 1");
    assert_same(&with_cpp("#if 0\n{-# LANGUAGE LinearTypes #-}\n#endif\na = 1"), "a = 1");
    assert_same("{-# LANGUAGE {- LinearTypes, -} CPP -- why\n #-}\n#define N 2\na = N", "a = 2");
    assert_same("{-# OPTIONS_GHC -Wall -cpp -DN=2 #-}\na = N", "a = 2");
}

#[test]
fn mistakes_are_where_the_file_has_them() {
    let programs = [
        "#define LONG_NAME 1\na = (LONG_NAME, LONG_NAME]",
        "#define CLOSE )\na = 1 CLOSE",
        "#ifdef A\na = 1",
        "#else",
        "#if 1 +\n#endif",
        "#error no good",
        "#include \"absent.inc\"",
        "#define F(x) x\na = F(1, 2)",
        "#define A(x) x x x x x x x x\na = A(A(A(A(A(A(A(A(A(A(A(A(1))))))))))))",
    ]
    .map(with_cpp);
    assert_messages("preprocessor", &programs.each_ref().map(String::as_str));
}
