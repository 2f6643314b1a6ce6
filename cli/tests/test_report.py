import html
import json
import os
import re
import shutil
import subprocess

from support import ProgramTest

PROBE = """<script>
const view = document.querySelector('.viewer'), svg = view.querySelector('svg');
const shown = () => [...svg.querySelectorAll('.circles circle')]
  .filter(circle => circle.getBoundingClientRect().width > 0).length;
const seen = {first: document.querySelector('h2').textContent, all: shown(),
  headings: [...document.querySelectorAll('h2')].map(h => h.textContent),
  reasons: view.parentNode.querySelectorAll('.reasons li').length, hacked: 'hacked' in window,
  text: document.body.innerText, fetched: performance.getEntriesByType('resource').length};
seen.whole = [...document.querySelectorAll('p, pre, title')].map(e => e.textContent).join(' ');
seen.collisions = [...document.querySelectorAll('svg')].flatMap(picture => {
  const labels = [...picture.querySelectorAll('text')], frame = picture.getBoundingClientRect();
  return labels.filter(label => {
    const a = label.getBoundingClientRect();
    return a.left < frame.left || a.right > frame.right || labels.some(other => {
      const b = other.getBoundingClientRect();
      return other != label && a.left < b.right && b.left < a.right
        && a.top < b.bottom && b.top < a.bottom;
    });
  }).map(label => label.textContent);
});
const slider = view.querySelector('input[type=range]'), width = svg.viewBox.baseVal.width;
slider.value = 2;
slider.dispatchEvent(new Event('input'));
seen.stepped = shown();
view.querySelector('.zoom-in').click();
seen.zoom = width / svg.viewBox.baseVal.width;
document.body.innerHTML = '<pre id="seen"></pre>';
document.getElementById('seen').textContent = JSON.stringify(seen);
</script></body>"""


class Report(ProgramTest):
    def open_in_browser(self, path):
        browser = shutil.which("chromium") or shutil.which("chromium-browser")
        self.require(browser, "Chromium")
        page = (self.folder / path).read_text()
        self.assertNotRegex(page, r"(src|href)=\"|url\(")
        self.write("probe.html", page.replace("</body>", PROBE))
        dom = subprocess.run(
            [browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
             "--disable-background-networking", "--disable-component-update", "--disable-sync",
             f"--user-data-dir={self.folder}/profile", *["--no-sandbox"] * (os.geteuid() == 0),
             "--dump-dom", (self.folder / "probe.html").as_uri()],
            capture_output=True, text=True, timeout=120, check=True).stdout
        return json.loads(html.unescape(re.search(r'<pre id="seen">(.*?)</pre>', dom, re.S)[1]))

    def test_an_audit_opens_on_the_verdicts_and_its_controls_work(self):
        seen = self.open_in_browser(self.json_of("audit", "--evaluations", 5000)["report"])
        self.assertEqual(seen["headings"], ["Verdicts", "Worst packings", "Progress of the hunt",
                                            "Theorem 1 against b", "Speed"])
        self.assertGreater(seen["all"], 2)
        self.assertEqual(seen["collisions"], [])
        self.assertNotRegex(seen["whole"], r"[1-9]\d{11}")
        self.assertGreater(seen["reasons"], 0)
        self.assertEqual((seen["stepped"], seen["zoom"], seen["fetched"]), (2, 2, 0))

    def test_a_cases_text_stays_text(self):
        note = "</p><script>window.hacked = 1</script>"
        self.write("<b>.json", {"format": 1, "packer": "square", "container": [1, 1],
                                "radii": [[0.1, 15]], "found": {"by": "hand", "note": note}})
        seen = self.open_in_browser(self.json_of("report", "<b>.json")["report"])
        self.assertEqual((seen["all"], seen["hacked"]), (14, False))
        self.assertIn(note, seen["text"])
        self.assertIn("<b>.json", seen["text"])
