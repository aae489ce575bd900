"""A supervisor's shift in Chromium, without a shell."""

from selenium.common.exceptions import NoSuchElementException, StaleElementReferenceException
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

from tests.system.browser import BrowserCase
from tests.system.support import Console, eventually, serial_of

SUPPLIERS = "[[supplier]]\nname = 'LG Display'\naliases = ['LGD']\n"


class SupervisorTest(BrowserCase):
    def press(self, label, beside=""):
        row = f"//tr[contains(., '{beside}')]" if beside else ""

        def pressed():
            try:
                self.browser.find_element(By.XPATH, f"{row}//button[. = '{label}']").click()
            except (NoSuchElementException, StaleElementReferenceException):
                return False
            return True

        eventually(pressed)

    def is_asking(self):
        return self.browser.execute_script("return document.getElementById('dialog').open")

    def fill(self, entries):
        eventually(self.is_asking)
        for name, value in entries.items():
            control = self.browser.find_element(By.NAME, name)
            if control.tag_name == "select":
                Select(control).select_by_value(value)
            else:
                control.clear()
                control.send_keys(value)

    def sign(self, entries, picture, by="S2"):
        self.fill(entries | {"by": by, "pin": f"pin-{by}"})
        self.photograph(picture)
        self.press("Confirm")
        eventually(lambda: not self.is_asking())

    def test_a_shift(self):
        reference = serial_of(107)
        rules = f"station = 'line-1'\nrequire_reference = true\nreference_serials = ['{reference}']"
        self.place.use_site(f"{rules}\n{SUPPLIERS}{self.place.supervisors('S1', 'S2')}")
        console = Console(self.place, "--bench", "virtual")

        def inspect(serial):
            console.type(serial)
            console.finished()

        self.browser.get(console.url + "/supervisor")
        self.sees("#lots", "DEMO-")
        self.press("Open a lot")
        lot = {"lot": "PO 7/1", "supplier": "LG Display", "model": "LC470WUD", "quantity": "3"}
        self.fill(lot | {"plan": "rush", "level": "all", "by": "S1", "pin": "0000"})
        self.press("Confirm")
        self.sees("#refusal", "PIN is missing or wrong")
        self.sign({}, "open", by="S1")
        self.sees("#lot", "3 more needed")

        console.type("S1", "PO 7/1")
        self.browser.get(console.url)
        self.sees("#headline", "Connect the reference module")
        self.photograph("reference-due")
        inspect(reference)
        self.sees("#headline", "FIXTURE LOCKED")
        self.photograph("locked")
        self.browser.get(console.url + "/supervisor")
        self.press("Release")
        self.sign({"reason": "the reference module is worn"}, "release")

        inspect(serial_of(7))
        inspect(serial_of(8))
        self.sees("#lot", "1 more needed, 1 held")
        self.sees("#shift", "0 of 2")
        self.photograph("held")
        self.press("Overrule", beside=serial_of(7))
        self.fill({"reason": "our plug was loose", "by": "S1", "pin": "pin-S1"})
        self.press("Confirm")
        self.sees("#refusal", "another supervisor must decide")
        self.sign({}, "overrule")
        self.sees("#lot", "has not passed since")
        self.press("Settle", beside=serial_of(7))
        self.sign({"as": "critical", "reason": "it was not the plug"}, "settle")
        self.sees("#lot", "defective: critical")
        self.press("Settle", beside=serial_of(8))
        self.sign({"as": "good", "reason": "within the limit, by less than the doubt"}, "concede")
        self.press("Enter a defect")
        self.sign({"serial": serial_of(1), "reason": "cracked cell"}, "defect")
        self.sees("#lot", "LOT REJECTED")
        self.sees("#shift", "0 of 2")
        self.press("Disposition")
        self.sign({"as": "return", "reason": "RMA 12"}, "disposition")
        self.sees("#lots", "closed: return")
        self.photograph("rejected")

        self.press("Claim")
        eventually(lambda: len(self.browser.window_handles) == 2)
        self.browser.switch_to.window(self.browser.window_handles[1])
        self.sees("h1", "Claim of nonconformity: lot PO 7/1")
        self.sees("body", "cracked cell")
        style = "return getComputedStyle(document.querySelector('.banner')).borderLeftWidth"
        self.assertEqual(self.browser.execute_script(style), "6px")
        self.photograph("claim")
