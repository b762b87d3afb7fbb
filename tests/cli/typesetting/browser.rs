//! Headless Chromium on a local file, driven by the DevTools protocol over a pipe.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

/// Chromium reads commands on descriptor 3 and answers on 4. As root it cannot use its sandbox.
const START: &str = r#"
    browser=$(command -v chromium || command -v chromium-browser || command -v google-chrome)
    [ "$(id -u)" = 0 ] && set -- "$@" --no-sandbox
    exec "$browser" "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#;
const FLAGS: [&str; 10] = [
    "--headless",
    "--remote-debugging-pipe",
    "--window-size=1280,900",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
];
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Browser {
    process: Child,
    messages: Receiver<Value>,
    /// Events received so far.
    events: Vec<Value>,
    session: Value,
    calls: u64,
    _profile: TempDir,
}

impl Browser {
    pub fn open(page: &Path) -> Browser {
        let profile = TempDir::new().unwrap();
        let mut process = Command::new("sh")
            .args(["-c", START, "sh"])
            .args(FLAGS)
            .arg(format!("--user-data-dir={}", profile.path().display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (sender, messages) = channel();
        let answers = BufReader::new(process.stdout.take().unwrap()).split(0).map_while(Result::ok);
        let mut answers = answers.map(|bytes| serde_json::from_slice(&bytes).unwrap());
        std::thread::spawn(move || answers.try_for_each(|answer| sender.send(answer)));
        let (events, session) = (Vec::new(), Value::Null);
        let mut browser =
            Browser { process, messages, events, session, calls: 0, _profile: profile };
        browser.load(page);
        browser
    }

    fn load(&mut self, page: &Path) {
        let target = self.call("Target.createTarget", json!({"url": "about:blank"}));
        let attach = json!({"targetId": target["targetId"], "flatten": true});
        self.session = self.call("Target.attachToTarget", attach)["sessionId"].take();
        for domain in ["Page", "Log", "Network"] {
            self.call(&format!("{domain}.enable"), json!({}));
        }
        self.events.clear();
        self.call("Page.navigate", json!({"url": format!("file://{}", page.display())}));
        while self.eval("location.protocol == 'file:' && document.readyState == 'complete'") != true
        {
            std::thread::sleep(Duration::from_millis(20));
        }
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.calls += 1;
        let mut call = json!({"id": self.calls, "method": method, "params": params});
        if !self.session.is_null() {
            call["sessionId"] = self.session.clone();
        }
        let missing = "Chromium does not answer; is it installed?";
        write!(self.process.stdin.as_mut().unwrap(), "{call}\0").expect(missing);
        loop {
            let mut message = self.messages.recv_timeout(PATIENCE).expect(missing);
            if message["id"] == self.calls {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    pub fn eval(&mut self, expression: &str) -> Value {
        let params = json!({"expression": expression, "returnByValue": true});
        let mut answer = self.call("Runtime.evaluate", params);
        assert!(answer["exceptionDetails"].is_null(), "{expression}: {answer}");
        answer["result"]["value"].take()
    }

    /// `expression` for each element `e` that the selector finds and that is not hidden.
    pub fn each(&mut self, selector: &str, expression: &str) -> Vec<Value> {
        let visible = format!("[...document.querySelectorAll({})]", json!(selector));
        let all = format!("{visible}.filter(e => e.checkVisibility()).map(e => {expression})");
        self.eval(&all).as_array().unwrap().clone()
    }

    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let texts = self.each(selector, "e.textContent");
        texts.iter().map(|text| text.as_str().unwrap().to_owned()).collect()
    }

    pub fn press(&mut self, key: &str) {
        let (code, text) = match key {
            "Tab" => (9, ""),
            "Enter" => (13, "\r"),
            "Escape" => (27, ""),
            " " => (32, " "),
            "ArrowUp" => (38, ""),
            "ArrowDown" => (40, ""),
            _ => panic!("no code for {key}"),
        };
        for kind in ["keyDown", "keyUp"] {
            let event =
                json!({"type": kind, "key": key, "windowsVirtualKeyCode": code, "text": text});
            self.call("Input.dispatchKeyEvent", event);
        }
    }

    /// Presses Tab until the focus is on an element that matches.
    pub fn tab_to(&mut self, selector: &str) {
        let is_there = format!("document.activeElement.matches({})", json!(selector));
        let reached = (0..60).any(|_| {
            self.press("Tab");
            self.eval(&is_there) == true
        });
        assert!(reached, "the keyboard does not reach {selector}");
    }

    /// The parameters of the events of that kind since the page was opened.
    pub fn events(&self, method: &str) -> Vec<&Value> {
        self.events.iter().filter(|e| e["method"] == method).map(|e| &e["params"]).collect()
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium ends when its pipe closes.
        drop(self.process.stdin.take());
        let _ = self.process.wait();
    }
}
