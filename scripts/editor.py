#!/usr/bin/env python3
"""Drives rust-analyzer over LSP, and checks what it shows for `#[validate(…)]` in unsaved code.

Usage: scripts/editor.py [path to rust-analyzer]
"""

from __future__ import annotations

import json
import os
import queue
import re
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any, Callable

ROOT = Path(__file__).resolve().parent.parent
PROJECT = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve() / "editor"
SOURCE = PROJECT / "src" / "lib.rs"
PATIENCE = 600  # seconds; the first answer waits for a build of the macros

TEMPLATE = """use fraise::Validate;

#[derive(Validate)]
#[validate({group})]
pub struct Address {{
    #[validate({rules})]
    pub zip: Option<String>,
    pub country: Option<String>,
}}

#[derive(Validate)]
pub enum Delivery {{
    Post {{
        #[validate({in_variant})]
        last_day: u8,
        first_day: u8,
    }},
}}

pub fn check(address: &Address) -> bool {{
    address.is_valid() && address.validate().is_ok()
}}
"""

Json = Any


class Editor:
    """One open file in a running rust-analyzer."""

    def __init__(self, program: str) -> None:
        self.server = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=PROJECT)
        self.inbox: queue.Queue[Json] = queue.Queue()
        self.serial = 0
        self.text = SOURCE.read_text()
        self.document = {"uri": SOURCE.as_uri()}
        threading.Thread(target=self.listen, daemon=True).start()
        capabilities = {
            "experimental": {"serverStatusNotification": True},
            "textDocument": {"diagnostic": {}, "hover": {"contentFormat": ["markdown"]}},
        }
        options = {"checkOnSave": False, "cachePriming": {"enable": False}}
        self.ask("initialize", rootUri=PROJECT.as_uri(), capabilities=capabilities, initializationOptions=options)
        self.send(method="initialized", params={})
        self.wait(lambda message: message.get("params", {}).get("quiescent"))
        opened = {**self.document, "languageId": "rust", "version": 0, "text": self.text}
        self.send(method="textDocument/didOpen", params={"textDocument": opened})

    def listen(self) -> None:
        output = self.server.stdout
        assert output
        while header := output.readline():
            while output.readline().strip():
                pass
            self.inbox.put(json.loads(output.read(int(header.split(b":")[1]))))
        self.inbox.put(None)

    def send(self, **message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        assert self.server.stdin
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def wait(self, is_awaited: Callable[[Json], Any]) -> Json:
        while (message := self.inbox.get(timeout=PATIENCE)) is not None:
            if "method" in message and "id" in message:
                self.send(id=message["id"], result=None)
            elif is_awaited(message):
                return message
        sys.exit("rust-analyzer stopped")

    def ask(self, method: str, **params: Json) -> Json:
        for _ in range(PATIENCE):
            self.serial += 1
            self.send(id=self.serial, method=method, params=params)
            reply = self.wait(lambda message: message.get("id") == self.serial)
            if "error" not in reply:
                return reply["result"]
            if reply["error"]["code"] not in (-32801, -32802):  # "content modified" and "cancelled" mean: ask again
                break
            time.sleep(1)
        sys.exit(f"{method}: {reply['error']}")

    def type(self, **parts: str) -> Json:
        """Changes the file without saving it. `§` marks the cursor, whose position is returned."""
        marked = source(**parts)
        before = marked.split("§")[0].split("\n")
        self.text = marked.replace("§", "")
        self.serial += 1
        changed = {"textDocument": {**self.document, "version": self.serial}, "contentChanges": [{"text": self.text}]}
        self.send(method="textDocument/didChange", params=changed)
        return {"line": len(before) - 1, "character": len(before[-1])}

    def marked(self, span: Json) -> str:
        return self.text.split("\n")[span["start"]["line"]][span["start"]["character"] : span["end"]["character"]]

    def errors(self, **parts: str) -> list[tuple[str, str]]:
        """Each error's token and message."""
        self.type(**parts)
        found = self.ask("textDocument/diagnostic", textDocument=self.document)["items"]
        return sorted((self.marked(error["range"]), error["message"]) for error in found if error["severity"] <= 2)

    def at_cursor(self, question: str, parts: dict[str, str]) -> Json:
        return self.ask(f"textDocument/{question}", position=self.type(**parts), textDocument=self.document)

    def completions(self, **parts: str) -> set[str]:
        offered = self.at_cursor("completion", parts) or {"items": []}
        return {re.sub(r"\W.*", "", item["label"]) for item in offered["items"]}

    def hover(self, **parts: str) -> str:
        return (self.at_cursor("hover", parts) or {"contents": {"value": ""}})["contents"]["value"]

    def definitions(self, **parts: str) -> list[str]:
        """The lines that "go to definition" leads to."""
        places = self.at_cursor("definition", parts) or []
        return [self.text.split("\n")[place["range"]["start"]["line"]].strip() for place in places]


def source(group: str = "any_of(zip, country)", rules: str = "ascii", in_variant: str = "range(min = 1)") -> str:
    return TEMPLATE.format(group=group, rules=rules, in_variant=in_variant)


def create_project() -> None:
    SOURCE.parent.mkdir(parents=True, exist_ok=True)
    SOURCE.write_text(source())
    dependency = f"fraise = {{ path = {json.dumps(str(ROOT))}, default-features = false }}"
    manifest = f'[workspace]\n[package]\nname = "editor"\nedition = "2024"\n[dependencies]\n{dependency}\n'
    (PROJECT / "Cargo.toml").write_text(manifest)
    shutil.copy(ROOT / "Cargo.lock", PROJECT)


def main() -> None:
    create_project()
    editor = Editor(sys.argv[1] if len(sys.argv) > 1 else "rust-analyzer")
    failures = 0

    def expect(claim: str, seen: Json, holds: Callable[[Json], bool]) -> None:
        nonlocal failures
        failures += not holds(seen)
        print(f"ok      {claim}" if holds(seen) else f"FAILED  {claim}: {seen!r}")

    def tokens(*expected: str) -> Callable[[Json], bool]:
        return lambda errors: [token for token, _ in errors] == list(expected)

    contradiction = editor.errors(rules=r'required, pattern = r"^\d{5}$", length(min = 6)')
    explanation = "`pattern` matches only 5 characters, but `length` needs at least 6"
    expect("a contradiction marks its two rules and nothing else", contradiction, tokens("length", "pattern"))
    expect("it says why", contradiction, lambda errors: any(explanation in message for _, message in errors))
    expect("correct code has no error", editor.errors(rules="length(max = 5), cross_field(neq = country)"), tokens())
    expect("a misspelt rule is one error", editor.errors(rules="lenght(min = 1)"), tokens("lenght"))
    expect("a misspelt argument is one error", editor.errors(rules="length(mn = 1)"), tokens("mn"))
    expect("a misspelt field is one error", editor.errors(group="one_of(zip, contry)"), tokens("contry"))
    expect("a half-typed argument is one error", editor.errors(rules="length(min = )"), tokens("min"))

    for parts, words in [
        ({"rules": "§"}, {"length", "pattern", "email", "enum_values"}),
        ({"rules": "len§"}, {"length"}),
        ({"rules": "required, each(pat§)"}, {"pattern"}),
        ({"rules": "conditional(when(country.is_some()), then(req§))"}, {"required"}),
        ({"rules": "length(min = 1, m§)"}, {"max", "message"}),
        ({"rules": "length(§)"}, {"min", "bytes"}),
        ({"rules": "email(§)"}, {"strict", "dotless", "international"}),
        ({"rules": "c§"}, {"clean", "custom_async"}),
        ({"rules": "clean(trim, §)"}, {"lowercase", "blank_as_none"}),
        ({"rules": "length(max = 5, t§)"}, {"template"}),
        ({"rules": "cross_field(eq = cou§)"}, {"country"}),
        ({"group": "one§"}, {"one_of", "allow_dead_rules"}),
        ({"group": "one_of(zip, c§)"}, {"country"}),
    ]:
        expect(f"completes {parts}", editor.completions(**parts), words.issubset)

    for parts, text in [
        ({"rules": "len§gth(max = 5)"}, "characters in a string"),
        ({"rules": "len§gth(max = )"}, "characters in a string"),
        ({"rules": "length(ma§x = 5)"}, "The greatest length"),
        ({"rules": "ema§il"}, "An email address"),
        ({"rules": "clean(tr§im)"}, "white space off both ends"),
        ({"group": "one_§of(zip, country)"}, "Exactly one of the fields"),
    ]:
        expect(f"explains {parts}", editor.hover(**parts), lambda hover, text=text: text in hover)

    country = "pub country: Option<String>,"
    for parts, line in [
        ({"rules": "cross_field(neq = cou§ntry)"}, country),
        ({"rules": 'conditional(when(cou§ntry == "US"), then(required))'}, country),
        ({"group": "one_of(zip, cou§ntry)"}, country),
        ({"in_variant": "cross_field(gte = first§_day)"}, "first_day: u8,"),
    ]:
        expect(f"goes to the field from {parts}", editor.definitions(**parts), [line].__eq__)

    editor.server.kill()
    sys.exit(1 if failures else 0)


if __name__ == "__main__":
    main()
