//! A sequence reaches its own node freely, the rest of its network by READ, WRITE and INITIATE, and nothing else.

use clextol_syntax::{
    TypedNode,
    cl::{
        SyntaxKind,
        ast::{Clause, Expression, Name, Statement},
    },
};

use crate::{
    cl::{
        check::{Checker, scope::Found},
        key,
        routine::Formal,
    },
    plant::{Node, Point, point_types::Class},
    rules,
    table::Role,
};

/// What a reference is a part of, as far as nodes and prefetches care.
#[derive(Clone, Copy)]
pub(super) enum Setting<'a> {
    /// A whole item of a READ or WRITE.
    Transfer {
        is_read: bool,
    },
    /// A whole argument of one of the program's subroutines.
    Argument(Option<&'a Formal>),
    Alarm,
    Other,
}

impl<'a> Checker<'a> {
    /// The setting of the reference that starts with `point`.
    pub(super) fn setting_of(&self, point: Name<'a>) -> Setting<'a> {
        let is_it = |item: Expression<'a>| matches!(item.unwrapped(), Expression::Reference(it) if it.range().start() == point.range().start());
        let setting = |node| match Statement::cast(node) {
            Some(statement @ Statement::Transfer(it)) if it.targets().chain(it.sources()).any(is_it) => {
                Some(Setting::Transfer { is_read: statement.keyword() == SyntaxKind::ReadWord })
            }
            Some(Statement::Call(call)) => {
                let routine = self.targets[self.subroutine_named(call.name()?)?].routine?;
                Some(Setting::Argument(routine.formals.get(call.arguments()?.items().position(is_it)?)))
            }
            _ => Clause::cast(node).filter(|clause| clause.keyword() == SyntaxKind::AlarmWord).map(|_| Setting::Alarm),
        };
        self.line.node.node().path_to(point.range().start()).find_map(setting).unwrap_or(Setting::Other)
    }

    /// The node of the sequence and that of `point`, if both are known and they differ.
    fn nodes_apart(&self, point: Name<'a>) -> Option<(Node, Node)> {
        let own = self.exported(None).filter(|_| self.dialect.is_sequence())?.node?;
        Some((own, self.plant.node_of(point.text()).filter(|&other| other != own)?))
    }

    /// Said once, where the point is declared.
    pub(super) fn expect_same_network(&mut self, point: Name<'a>) {
        let class = self.exported(Some(point)).and_then(Point::class);
        let (whereabouts, own) = match self.nodes_apart(point) {
            _ if self.dialect.is_sequence() && class.is_some_and(Class::is_in_application_module) => {
                ("in the Application Module".to_owned(), "its own network".to_owned())
            }
            Some((own, other)) if own.network != other.network => {
                (format!("on network {}", other.network), format!("network {}", own.network))
            }
            _ => return,
        };
        let message =
            format!("`{}` is {whereabouts}, and this sequence reaches only the controllers of {own}", point.text());
        self.report(&rules::OTHER_NETWORK, point.range(), message);
    }

    /// Gives whether the point may be in the sequence's own node.
    pub(super) fn expect_same_node(&mut self, point: Name<'a>, advice: &str) -> bool {
        let Some((own, other)) = self.nodes_apart(point) else { return true };
        if own.network == other.network {
            let (name, theirs, ours) = (point.text(), other.number, own.number);
            let message = format!("`{name}` is in node {theirs}, and this sequence runs in node {ours}: {advice}");
            self.report(&rules::OTHER_NODE, point.range(), message);
        }
        false
    }

    /// The same for a point before a dot.
    pub(super) fn expect_in_reach(&mut self, point: Name<'a>, role: Role) -> bool {
        let Some((own, other)) = self.nodes_apart(point) else {
            self.expect_readable_into(point, role);
            return true;
        };
        match self.setting_of(point) {
            Setting::Transfer { is_read } if is_read == role.writes() && own.network == other.network => {
                let advice = if is_read { "only WRITE can store into it" } else { "only READ can fetch from it" };
                let message = format!("`{}` is in another node, so {advice}", point.text());
                self.report(&rules::TRANSFER_DIRECTION, point.range(), message);
                false
            }
            Setting::Transfer { .. } => false,
            _ => self
                .expect_same_node(point, if role.writes() { "use WRITE" } else { "READ the value into a LOCAL first" }),
        }
    }

    /// The item that a READ fetches or a WRITE stores into. `near` is the item on the other side of FROM.
    pub(in crate::cl::check) fn expect_remote(&mut self, far: Expression<'a>, near: Expression<'a>, is_read: bool) {
        // Where the two are the wrong way round, the other has been reported.
        let is_reversed = first_name(near).is_some_and(|point| self.nodes_apart(point).is_some());
        if first_name(far).is_some_and(|name| self.is_in_own_node(name)) && !is_reversed {
            let duty = if is_read { "READ fetches from" } else { "WRITE stores into" };
            let message = format!("{} is in this node, and {duty} another: use SET", self.quote(far.range()));
            self.report(&rules::TRANSFER_DIRECTION, far.range(), message);
        }
    }

    /// Whether a name that opens a reference is surely that of something in the sequence's own node.
    fn is_in_own_node(&self, name: Name<'a>) -> bool {
        match self.names.find(&key(name.text())) {
            Some(Found::Entity(id)) if self.names[id].kind.is_point() => {
                let own = self.exported(None).and_then(|point| point.node);
                name.text().starts_with('!') || own.is_some() && own == self.plant.node_of(name.text())
            }
            found => found.is_some(),
        }
    }

    fn expect_readable_into(&mut self, point: Name<'a>, role: Role) {
        let class = self.exported(Some(point)).and_then(Point::class);
        if role.writes()
            && class.is_some_and(Class::is_input_or_output)
            && matches!(self.setting_of(point), Setting::Transfer { is_read: true })
        {
            self.expect_class(point, &[], "READ cannot store into an I/O point: READ into a LOCAL, and then SET");
        }
    }
}

fn first_name(item: Expression<'_>) -> Option<Name<'_>> {
    let Expression::Reference(reference) = item.unwrapped() else { return None };
    reference.segments().next().map(|segment| segment.name)
}
