//! Where the cursor is: in which word, string, definition, call or subscript.

use std::borrow::Cow;

use clextol_syntax::{
    Kind, Parse, TextRange, TextSize,
    extol::{self as syntax, Node, Shape, Token, Word, ast, is_name_character, table::Want},
    text_range,
};

use crate::extol::model::strings::Text;

pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub offset: TextSize,
    /// The word that is being typed.
    pub word: TextRange,
    /// What stands between the quotes, if the cursor does.
    pub string: Option<TextRange>,
    /// The name of the definition whose text the cursor is in.
    pub defined: Option<&'a str>,
    /// The text before the word or string. The text of a definition is made the value of a `let`.
    pub before: Cow<'a, str>,
}

impl<'a> Cursor<'a> {
    /// `None` where nothing is to be completed: in a comment, a number, or the name of a directive.
    pub(super) fn new(typed: &'a Parse, text: &'a str, offset: TextSize) -> Option<Self> {
        let (before, after) = text.split_at_checked(offset.into())?;
        let word_end = text.len() - after.trim_start_matches(is_name_character).len();
        let word = text_range(before.trim_end_matches(is_name_character).len(), word_end);
        let mut cursor = Self { text, offset, word, string: None, defined: None, before: "".into() };
        let mut quote = None;
        // A directive's token stops short of the blanks after it.
        let earlier = token_around(typed, TextSize::of(before.trim_end_matches([' ', '\t'])));
        let directive = earlier.filter(|token| token.kind() == Shape::Define || token.kind() == Shape::StrayDirective);
        if let Some(token) = directive.or_else(|| token_around(typed, offset)) {
            match token.kind().shape()? {
                Shape::String => quote = Some(token.range().start()),
                Shape::Define => quote = cursor.enter_definition(token)?,
                _ => return None,
            }
        }
        if let Some(quote) = quote {
            cursor.string = Some(TextRange::new(quote + TextSize::new(1), cursor.end_of_string()));
        } else if text[word].starts_with(char::is_numeric) {
            return None;
        }
        if cursor.defined.is_none() {
            cursor.before = text[..quote.unwrap_or(word.start()).into()].into();
        }
        Some(cursor)
    }

    /// Gives the opening quote, if the cursor is in a string of the definition.
    fn enter_definition(&mut self, directive: Token<'a>) -> Option<Option<TextSize>> {
        let start = directive.range().start();
        let typed = self.text.get(start.into()..self.word.start().into())?;
        let Word::Define(define) = syntax::words(typed).next()? else { return None };
        let value = typed.get(define.name_range.end().into()..)?;
        if value.rsplit_once("/*").is_some_and(|(_, comment)| !comment.contains("*/")) {
            return None;
        }
        let quote = value.rfind('"').filter(|_| value.matches('"').count() % 2 == 1);
        self.defined = Some(define.name);
        self.before =
            format!("{}\nlet _ ={}", &self.text[..start.into()], &value[..quote.unwrap_or(value.len())]).into();
        Some(quote.map(|quote| self.word.start() - TextSize::of(&value[quote..])))
    }

    /// A name in a string may hold any sign. Past a blank, the next quote may be that of another string.
    fn end_of_string(&self) -> TextSize {
        let after = &self.text[self.offset.into()..];
        let rest = after.trim_start_matches(|next: char| !next.is_whitespace() && !matches!(next, '"' | ',' | '('));
        if rest.starts_with('"') { TextSize::of(self.text) - TextSize::of(rest) } else { self.word.end() }
    }

    /// Whether only blanks stand before the word on its line.
    pub(super) fn starts_line(&self) -> bool {
        self.before.trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
    }
}

/// The string, character, comment or directive that `offset` is inside.
fn token_around(parse: &Parse, offset: TextSize) -> Option<Token<'_>> {
    let before = offset.checked_sub(TextSize::new(1))?;
    let holder =
        parse.root::<syntax::SyntaxKind>().path_to(before).filter(|node| node.range().contains(before)).last()?;
    let token =
        holder.elements().filter_map(|element| element.into_token()).find(|token| token.range().contains(before))?;
    let is_closed = match token.kind().shape()? {
        Shape::String => token.text().len() > 1 && token.text().ends_with('"'),
        Shape::Character => token.text().len() > 1 && token.text().ends_with('\''),
        Shape::Comment => token.text().ends_with("*/"),
        Shape::Blank => return None,
        _ if token.kind().is_trivia() => false,
        _ => return None,
    };
    (offset < token.range().end() || !is_closed).then_some(token)
}

/// The innermost call, subscript or parenthesis that the statement ends in.
pub(super) fn open_bracket(last: Option<Node<'_>>) -> Option<Node<'_>> {
    let is_open = |node: &Node<'_>| {
        matches!(node.kind().shape(), Some(Shape::Call | Shape::Subscripts | Shape::Parenthesised))
            && node.tokens().all(|it| it.kind() != Shape::CloseBracket && it.kind() != Shape::CloseParenthesis)
    };
    let open = last?.descendants().filter_map(|element| element.into_node()).filter(is_open);
    open.max_by_key(|node| node.range().start())
}

pub(super) fn is_in_brackets(last: Option<Node<'_>>) -> bool {
    open_bracket(last).is_some_and(|node| node.kind() == Shape::Subscripts)
}

/// The call of a function whose argument comes next.
pub(super) struct OpenCall<'a> {
    call: ast::Call<'a>,
    pub function: String,
    pub position: usize,
}

pub(super) fn open_call(last: Option<Node<'_>>) -> Option<OpenCall<'_>> {
    let call = ast::Call(open_bracket(last).filter(|node| node.kind() == Shape::Call)?);
    let position = call.0.tokens().filter(|token| token.kind() == Shape::Comma).count();
    Some(OpenCall { call, function: call.function()?.text().to_ascii_lowercase(), position })
}

impl<'a> OpenCall<'a> {
    pub(super) fn want(&self) -> Want {
        match (&*self.function, self.position) {
            ("state", 0) => Want::Element,
            ("state" | "strlen", _) => Want::Text,
            ("addr" | "sizeof", _) => Want::Source,
            ("tas", _) => Want::Value,
            _ => Want::Number,
        }
    }

    /// The first argument, if it is a string constant.
    pub(super) fn element(&self) -> Option<&'a str> {
        match self.call.arguments().next()? {
            ast::Expression::Literal(token) if token.kind() == Shape::String => {
                Some(Text::new(token.text(), token.range().start()).raw)
            }
            _ => None,
        }
    }
}
