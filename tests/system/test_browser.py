"""The console in Chromium, by the keyboard alone. PANELGATE_SCREENSHOTS names a folder for them."""

import os
import shutil
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.keys import Keys

from tests.system.support import Console, Workplace, eventually


def start_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    quiet = ["gpu", "quic", "background-networking", "component-update", "sync"]
    for flag in ["headless", "no-first-run", "no-proxy-server", "window-size=1440,1000"]:
        options.add_argument(f"--{flag}")
    for feature in quiet:
        options.add_argument(f"--disable-{feature}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class BrowserTest(unittest.TestCase):
    def setUp(self):
        self.place = self.enterContext(Workplace())
        self.browser = self.enterContext(start_browser())

    def scan(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def sees(self, part, words):
        script = "return document.getElementById(arguments[0]).innerText"
        eventually(lambda: words in self.browser.execute_script(script, part))

    def photograph(self, name):
        if folder := os.environ.get("PANELGATE_SCREENSHOTS"):
            self.browser.save_screenshot(str(Path(folder, f"{name}.png")))

    def test_an_operator_inspects_a_lot(self):
        self.place.open_lot("L-2041", "LC470WUD", "rush", "--aql", "4.0", "--minor", "6.5")
        self.browser.get(Console(self.place, "--bench", "virtual").url)
        self.sees("headline", "Scan your badge")
        self.scan("B1042", Keys.ENTER)
        self.sees("detail", "Lot L-2041")
        self.photograph("lots")
        self.scan("1", Keys.TAB)
        self.sees("headline", "scan its serial")

        self.scan("]C14709a12345671", Keys.ENTER)
        self.sees("power", "POWER ON")
        self.scan("4709A12345672", Keys.ENTER)
        self.sees("message", "that scan was ignored")
        self.sees("detail", "lcd.rush_current")
        self.photograph("running")
        self.browser.refresh()
        self.sees("headline", "\u2714 PASS")
        self.sees("advice", "4709A12345671")
        self.sees("power", "SAFE TO UNPLUG")
        self.sees("lot", "12 more needed")
        self.photograph("pass")

        self.scan("4709A12345672", Keys.ENTER)
        self.sees("headline", "TESTING")
        self.scan(Keys.ESCAPE)
        self.sees("headline", "STATION ERROR")
        self.sees("detail", "pressed Stop")
        self.photograph("error")
        self.scan("4709A12345678", Keys.ENTER)
        self.sees("headline", "? INCONCLUSIVE")
        self.photograph("inconclusive")

        self.scan("4709A12345677", Keys.ENTER)
        self.sees("headline", "\u2718 FAIL")
        self.sees("detail", "\u2264 5 A")
        self.sees("lot", "LOT REJECTED")
        has_picture = "return document.images.length && document.images[0].naturalWidth"
        eventually(lambda: self.browser.execute_script(has_picture))
        self.photograph("fail")

        self.scan(Keys.F3)
        self.sees("headline", "look it up")
        self.scan("4709a12345671", Keys.ENTER)
        self.sees("detail", "L-2041\tPASS")
        self.photograph("search")

    def test_prompts_a_token_another_language_and_markup_that_stays_text(self):
        markup = "<img src=x onerror=alert(1)>"
        self.place.open_lot(markup, "LM201U05", "operator")
        token = "0123456789abcdef"
        benches = ("--bench", "virtual", "--bench", "virtual", "--language", "es")
        console = Console(self.place, *benches, PANELGATE_TOKEN=token)
        self.browser.get(console.url)
        self.sees("headline", "token")
        self.scan(token, Keys.ENTER)
        self.sees("headline", "credencial")
        self.scan(markup.upper() + "!", Keys.ENTER)
        self.sees("detail", markup)
        self.scan("1", Keys.ENTER)
        self.sees("lot", markup)
        self.assertEqual(self.browser.execute_script("return document.images.length"), 0)

        self.scan("S1", Keys.ENTER)
        self.sees("headline", "escriba")
        self.scan("4709A12345671", Keys.ENTER)
        self.sees("message", "no sirve")
        self.photograph("prompt")

        def state():
            return console.call("fixtures/1", Authorization=f"Bearer {token}")[1]

        def asks_or_has_finished():
            now = state()
            return now if now["prompt"] or now["run"]["finished"] else None

        while prompt := eventually(asks_or_has_finished)["prompt"]:
            self.scan("ok" if prompt["kind"] == "count" else "/skip", Keys.ENTER)
            eventually(lambda: state()["prompt"] != prompt)
        verdicts = {each["id"]: each["verdict"] for each in state()["run"]["measurements"]}
        self.assertEqual(verdicts["visual.white"], "pass")
        self.assertEqual(verdicts["mechanical.weight"], "not_run")
        self.sees("headline", "NO CONCLUYENTE")

        self.scan(Keys.F8)
        self.sees("headline", "credencial")
        console.process.terminate()
        self.sees("headline", "SIN CONEXIÓN")
