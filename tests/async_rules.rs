//! `custom_async`, with no runtime but a loop that polls.

use std::collections::{BTreeMap, HashMap};
use std::pin::pin;
use std::sync::Mutex;
use std::task::{Context, Poll, Waker};

use fraise::{Valid, Validate, ValidationError, ValidationErrors};

/// It takes only a future that a multi-threaded runtime would take.
fn run<T>(future: impl Future<Output = T> + Send) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return output;
        }
    }
}

fn text(verdict: Result<(), ValidationErrors>) -> String {
    verdict.err().map(|errors| errors.to_string()).unwrap_or_default()
}

/// Knows the name "taken", and notes each question.
#[derive(Default)]
struct Database(Mutex<Vec<String>>);

impl Database {
    fn questions(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock().unwrap())
    }
}

async fn is_free(name: &str, database: &Database) -> Result<(), ValidationError> {
    let mut has_waited = false;
    std::future::poll_fn(|_| if std::mem::replace(&mut has_waited, true) { Poll::Ready(()) } else { Poll::Pending })
        .await;
    database.0.lock().unwrap().push(name.into());
    if name.starts_with("taken") { Err(ValidationError::new("taken").with_message("Taken")) } else { Ok(()) }
}

#[derive(Debug, Validate)]
#[validate(context = Database)]
struct User {
    #[validate(custom_async(function = is_free), clean(lowercase), length(min = 2))]
    name: String,
}

fn user(name: &str) -> User {
    User { name: name.into() }
}

#[test]
fn async_rules_run_in_order_and_only_after_all_others_pass() {
    async fn whole(team: &Team, database: &Database) -> Result<(), ValidationError> {
        is_free(&format!("{} members", team.members.len()), database).await?;
        Err(ValidationError::new("late").at("short_name"))
    }
    #[derive(serde::Serialize, Validate)]
    #[serde(rename_all = "camelCase")]
    #[validate(context = Database, custom_async(function = whole, message = "Too late"))]
    struct Team {
        #[validate(custom_async(function = is_free, code = "short"))]
        short_name: Option<String>,
        #[serde(skip_serializing)]
        #[validate(nested)]
        members: Vec<User>,
        #[validate(each(custom_async(function = is_free)), keys(custom_async(function = is_free)))]
        aliases: BTreeMap<String, String>,
        #[validate(conditional(when(short_name.is_none()), then(custom_async(function = is_free))))]
        long_name: String,
    }
    let team = |member| Team {
        short_name: Some("taken".into()),
        members: vec![user("ada"), user(member)],
        aliases: [("taken key".into(), "free".into())].into(),
        long_name: "taken".into(),
    };
    let database = Database::default();
    assert_eq!(text(run(team("x").validate_async(&database))), "members[1].name: Length at least 2");
    assert!(database.questions().is_empty());
    assert_eq!(
        text(run(team("taken too").validate_async(&database))),
        "shortName: Taken\nmembers[1].name: Taken\naliases[\"taken key\"]: Taken\nshortName: Too late"
    );
    assert_eq!(database.questions(), ["taken", "ada", "taken too", "free", "taken key", "2 members"]);
}

#[test]
fn new_async_cleans_first() {
    let database = Database::default();
    assert_eq!(run(Valid::new_async(user("ADA"), &database)).unwrap().name, "ada");
    assert_eq!(run(Valid::new_async(user("TAKEN"), &database)).unwrap_err().to_string(), "name: Taken");
}

#[test]
fn a_parent_without_async_rules_can_wait_for_its_children() {
    #[derive(Validate)]
    #[validate(context = Database, async_children)]
    enum Tree {
        Leaf(u8, User),
        Branches(HashMap<String, (u8, Option<Tree>)>),
    }
    let branch = |key: &str, name| (key.to_owned(), (0, Some(Tree::Leaf(0, user(name)))));
    let tree = Tree::Branches([branch("b", "taken"), branch("c", "free"), branch("a", "taken")].into());
    assert_eq!(
        text(run(tree.validate_async(&Database::default()))),
        "Branches[\"a\"][1].Leaf[1].name: Taken\nBranches[\"b\"][1].Leaf[1].name: Taken"
    );
}

#[test]
fn the_context_may_be_nothing_or_mutable() {
    async fn is_even(number: &u8, (): &()) -> Result<(), ValidationError> {
        std::future::ready(if number.is_multiple_of(2) { Ok(()) } else { Err(ValidationError::new("odd")) }).await
    }
    async fn count(_: u8, calls: &mut u8) -> Result<(), ValidationError> {
        *calls += std::future::ready(1).await;
        Ok(())
    }
    #[derive(Validate)]
    struct Even(#[validate(custom_async(function = is_even))] u8);
    #[derive(Validate)]
    #[validate(context = u8, mutable)]
    struct Counted(#[validate(each(custom_async(function = count)))] Vec<u8>, Even);

    assert_eq!([2, 3].map(|number| run(Even(number).validate_async(&())).is_ok()), [true, false]);
    let mut calls = 0;
    assert_eq!(text(run(Counted(vec![1, 2], Even(1)).validate_async(&mut calls))), "[1]: Invalid value");
    assert_eq!(calls, 2);
}

#[test]
fn the_questions_end_when_no_more_errors_are_wanted() {
    #[derive(Validate)]
    #[validate(context = Database, async_children)]
    struct Crowd(Vec<User>);
    #[derive(Validate)]
    #[validate(context = Database, async_children, stop_at_first)]
    struct Queue(Vec<User>);

    let (database, users) = (Database::default(), || (0..5000).map(|_| user("taken")).collect());
    assert!(run(Crowd(users()).validate_async(&database)).unwrap_err().is_truncated());
    assert!(database.questions().len() < 1100);
    assert_eq!(text(run(Queue(users()).validate_async(&database))), "[0].name: Taken");
    assert_eq!(database.questions().len(), 1);
}
