//! Literate Haskell, in both styles.

/// Blanks out everything but the code, so that every offset and column stays as it is. Outside the code, a line that
/// starts with `#` is kept only for the preprocessor.
pub fn unlit(text: &str, keep_directives: bool) -> String {
    let mut code = String::with_capacity(text.len());
    let mut in_environment = false;
    for line in text.split_inclusive('\n') {
        in_environment &= !line.starts_with("\\end{code}");
        if in_environment || keep_directives && line.starts_with('#') {
            code.push_str(line);
        } else if let Some(rest) = line.strip_prefix('>') {
            code.push(' ');
            code.push_str(rest);
        } else {
            in_environment = line.trim() == "\\begin{code}";
            code.extend(line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        }
    }
    code
}
