//! Splits a record into groups of fields that no rule connects, to be proved one at a time.

use super::claim::{Claim, TextClaim};
use crate::model::{Condition, FieldRef, GroupRule, Operand, Record, Rule};

/// Fields that rules connect, and the record's rules about them.
#[derive(Default)]
pub struct Group<'a> {
    /// Positions in the record, ascending.
    pub fields: Vec<usize>,
    /// The record's own rules that name these fields.
    pub rules: Vec<&'a GroupRule>,
}

/// The groups that need a proof, in the order of their first fields.
pub fn split(record: &Record) -> Vec<Group<'_>> {
    let mut partition = Partition { leaders: (0..record.fields.len()).collect() };
    for (index, field) in record.fields.iter().enumerate() {
        for rule in &field.rules {
            visit_mentions(rule, &mut |other| partition.join(index, other.index));
        }
    }
    for rule in &record.rules {
        for pair in rule.kind.members().windows(2) {
            partition.join(pair[0].index, pair[1].index);
        }
    }

    let mut groups: Vec<Group> = record.fields.iter().map(|_| Group::default()).collect();
    for index in 0..record.fields.len() {
        groups[partition.leader(index)].fields.push(index);
    }
    for rule in &record.rules {
        if let Some(member) = rule.kind.members().first() {
            groups[partition.leader(member.index)].rules.push(rule);
        }
    }
    groups.retain(|group| {
        !group.rules.is_empty() || group.fields.iter().any(|&index| !is_plainly_sound(&record.fields[index].rules))
    });
    groups
}

/// Whether the rules ask for a value and for one kind of text at most, which needs no search to see.
fn is_plainly_sound(rules: &[Rule]) -> bool {
    let mut kinds_of_text = 0;
    for rule in rules {
        match Claim::of(rule) {
            Claim::Provided | Claim::NotNull | Claim::Sent | Claim::Unknown => {}
            Claim::Text(TextClaim::Pattern(pattern)) if !pattern.plainly_has_match() => return false,
            Claim::Text(_) => kinds_of_text += 1,
            _ => return false,
        }
    }
    kinds_of_text <= 1
}

fn visit_mentions(rule: &Rule, visit: &mut impl FnMut(FieldRef)) {
    // A field that is missed here would be outside the group that is encoded, so no claim is left to a wildcard.
    match Claim::of(rule) {
        Claim::Compared(_, other) => visit(other),
        Claim::Conditional(when, _) => visit_condition(&when.condition, visit),
        Claim::Provided
        | Claim::NotNull
        | Claim::Sent
        | Claim::Text(_)
        | Claim::Length(_)
        | Claim::Range(_)
        | Claim::MultipleOf(_)
        | Claim::Among(_)
        | Claim::Equals(_)
        | Claim::Unique
        | Claim::UniqueBy(_)
        | Claim::All(_)
        | Claim::Any(_)
        | Claim::Not(_)
        | Claim::Members(..)
        | Claim::Unknown => {}
    }
    for inner in rule.kind.inner() {
        visit_mentions(inner, visit);
    }
}

fn visit_condition(condition: &Condition, visit: &mut impl FnMut(FieldRef)) {
    match condition {
        Condition::Provided(field) => visit(*field),
        Condition::Compare { field, operand, .. } => {
            visit(*field);
            if let Operand::Field(other) = operand {
                visit(*other);
            }
        }
        Condition::Not(inner) => visit_condition(inner, visit),
        Condition::And(parts) | Condition::Or(parts) => parts.iter().for_each(|part| visit_condition(part, visit)),
    }
}

/// A union-find structure in which the least member leads each set.
struct Partition {
    leaders: Vec<usize>,
}

impl Partition {
    fn leader(&mut self, mut member: usize) -> usize {
        while self.leaders[member] != member {
            self.leaders[member] = self.leaders[self.leaders[member]];
            member = self.leaders[member];
        }
        member
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.leader(a), self.leader(b));
        self.leaders[a.max(b)] = a.min(b);
    }
}
