"""Chromium at a line's screen. PANELGATE_SCREENSHOTS names a folder for pictures of both sizes."""

import os
import shutil
import unittest
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains

from tests.system.support import Workplace, eventually


def start_browser() -> Any:
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    quiet = ["gpu", "quic", "background-networking", "component-update", "sync"]
    for flag in ["headless", "no-first-run", "no-proxy-server"]:
        options.add_argument(f"--{flag}")
    for feature in quiet:
        options.add_argument(f"--disable-{feature}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class BrowserCase(unittest.TestCase):
    def setUp(self) -> None:
        self.place = self.enterContext(Workplace())
        self.browser = self.enterContext(start_browser())
        self.resize(1366, 768)

    def resize(self, width: int, height: int) -> None:
        screen = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)

    def scan(self, *keys: str) -> None:
        ActionChains(self.browser).send_keys(*keys).perform()

    def sees(self, selector: str, words: str) -> None:
        script = "return document.querySelector(arguments[0])?.innerText ?? ''"
        try:
            eventually(lambda: words in self.browser.execute_script(script, selector))
        except TimeoutError:
            self.assertIn(words, self.browser.execute_script(script, selector))

    def photograph(self, name: str) -> None:
        if folder := os.environ.get("PANELGATE_SCREENSHOTS"):
            for width, height in ((1920, 1080), (1366, 768)):
                self.resize(width, height)
                self.browser.save_screenshot(str(Path(folder, f"{name}-{width}.png")))
