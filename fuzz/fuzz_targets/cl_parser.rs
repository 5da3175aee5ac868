#![no_main]

use clextol_syntax::cl::{SyntaxKind, parse, reparse};

libfuzzer_sys::fuzz_target!(|text: &str| clextol_fuzz::parser::<SyntaxKind>(text, parse, reparse));
