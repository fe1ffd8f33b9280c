"""Watches simulated sites in a real browser. The arguments are the command that runs ldsmodbus."""
import contextlib
import json
import pathlib
import subprocess
import sys
import tempfile

import sites
from browser import Browser

HOSTILE = json.dumps(sites.HOSTILE)
PHONE, WALL = (390, 844), (1920, 1080)


@contextlib.contextmanager
def serve(site, port="0"):
    with subprocess.Popen([*sys.argv[1:], "watch", "--site", site, "--web", "--listen", port],
                          stdout=subprocess.PIPE, text=True) as server:
        try:
            url = server.stdout.readline().strip()
            assert url.startswith("http://127.0.0.1:"), url
            yield url
        finally:
            server.kill()


def visit(page, url, size):
    page.resize(*size)
    page.call("Page.navigate", url=url)
    page.until("the page is live", f"location.href === {json.dumps(url)} && !!document.querySelector('time')")
    page.run(pathlib.Path(__file__).with_name("probes.js").read_text())


def check_alarms(page):
    page.run("hold(state => placedLeaks(state) === 4 && state.open.length === 6)")
    page.until("a leak shows with its zone, on top and on its cable", f"""held && shows('h1', '4 alarms')
        && shows('.open.alarm .where', '<b>CRAC 2') && shows('.leak .zone.hit', '<b>CRAC 2')
        && Math.abs(dropAt(cardOf({HOSTILE})) - 0.125) < 0.01""")
    page.until("names and tags stay text", f"""shows('h3', {HOSTILE}) && shows('.facts', {HOSTILE})
        && shows('.where', {HOSTILE}) && !one('img, .zone b, .where b')""")
    page.until("it fits a phone", "document.documentElement.scrollWidth <= innerWidth")
    page.until("an alarm's place is its largest print", """all('.open').every(alarm =>
        all('.where, .who', alarm).every(place => fontSize(place) > fontSize(alarm.querySelector('strong'))))""")
    page.until("a zone's label is whole or left out",
               f"all('.zone span', cardOf({HOSTILE})).map(zoneLabel).join() === 'left out,whole'")
    page.until("leaks go first, and the rest can wait", "all('.open.alarm').length === 4 && shows('.more', '2 more')")
    page.run("one('.more').click()")
    page.until("a dead line shows, with its cause folded", """shows('h1', '1 line down') && shows('.badge', 'Line down')
        && shows('.open.dead', 'cellar') && !shows('body', 'no-such-adapter')""")
    page.run("one('.open.dead .fold').click()")
    page.until("a click shows the cause", "shows('.open.dead', 'no-such-adapter')")
    page.until("a device whose alarm cannot be checked is not watched", """shows('h1', '1 not watched')
        && shows('.open.warn', 'Not watched') && cardOf('tank').matches('.warn') && shows('.badge', 'Not watched', cardOf('tank'))""")


def check_cables(page):
    page.until("a leak on a cable of unknown length is told, and not drawn", """shows('.about', ' at 2.', cardOf('no-zones'))
        && shows('.scale', 'length unknown', cardOf('no-zones')) && !cardOf('no-zones').querySelector('.drop')""")
    page.until("nor is one past the last zone",
               "shows('.about', 'past the last zone', cardOf('past-zones')) && !cardOf('past-zones').querySelector('.drop')")
    page.until("within zones it is drawn to their scale", "Math.abs(dropAt(cardOf('in-zone')) - 0.24) < 0.02")
    page.run("bend(state => state.devices.find(device => device.name === 'no-zones').cables[0].length = 2)")
    page.until("a leak past the cable's length is not drawn on it",
               """shows('.about', "past the cable's end", cardOf('no-zones')) && !cardOf('no-zones').querySelector('.drop')""")


def check_values(page):
    page.run("answer(realFetch)")
    page.until("a value has a trend", "all('.trend path').some(path => path.getAttribute('d').includes('L'))")
    page.run("cardOf('racks').querySelector('.all').click()")
    page.until("a click shows all values", "shows('.value', 'pv12')")
    page.until("the leak clears", "shows('aside', 'Cleared') && !one('.leak')")


def check_false_calm(page):
    page.run("scrollTo(0, 0); bend(calm)")
    page.until("a healthy site is all clear", "shows('h1', 'All clear')")
    page.run("answer(async () => new Response('', {status: 401}))")
    page.until("a lapsed login shows as lost data", "shows('.verdict.lost a', 'Sign in again') && !one('.card.good')")
    page.run("bend(state => { calm(state); state.troubles = ['The route pager hangs.']; })")
    page.until("alarms that are not passed on rule out all clear",
               "shows('.trouble', 'pager hangs') && onScreen(one('.trouble')) && shows('h1', 'may reach no one')")
    page.run("answer(async () => new Response('<html>Please sign in'))")
    page.until("so does a login page in place of data", "shows('.verdict.lost a', 'Sign in again')")
    page.run("bend(state => { calm(state); state.devices = []; })")
    page.until("so does a site that nothing polls", "shows('.verdict.warn h1', 'No route')")
    page.run("answer(async () => Response.json(held))")
    page.until("data that has stopped shows", "shows('h1', 'Data has stopped')")
    page.run("answer(realFetch)")
    page.until("it is live again", "shows('time', 'Live')")


def check_large_site(page):
    page.run("hold(state => placedLeaks(state) === 4 && state.devices.every(device => ['ok', 'alarm'].includes(device.condition)))")
    page.until("a wall shows four alarms and counts 200 devices", """held && shows('.verdict', '196 of 200')
        && all('.open').filter(onScreen).length === 4 && all('.line').length === 10 && countedOnScreen() === 200""")
    page.until("each tile on it is whole, and tells its device from the others", """all('.tile').length >= 40
        && all('.tile').every(tile => onScreen(tile) && tile.scrollWidth <= tile.clientWidth && tile.title.startsWith(tileName(tile) + ' '))""")
    page.run("bend(state => state.devices.forEach((device, i) => device.line = `a-gateway-with-a-long-name-${i >> 1}`))")
    page.until("it counts them on 100 lines too", "shows('#found', '100 lines') && countedOnScreen() === 200")
    page.run("bend(() => {})")
    page.resize(*PHONE)
    page.until("a phone folds all but the trouble", """all('.line').length === 10 && all('.tile').length === 4
        && document.documentElement.scrollHeight < 2500 && document.documentElement.scrollWidth <= innerWidth""")
    page.run("one('.line.good .fold').click()")
    page.until("a click opens a line", "all('.tile').length === 24")
    page.run("one('.tile.good').click()")
    page.until("and another a device", "onScreen(cardOf('dc1-floor1-under-floor-1'))")


def check_search(page):
    page.run("one('input').focus()")
    for by, query, found in [("name", "FLOOR4-under-floor-17", 1), ("line", "gateway-9", 20), ("tag", "room b", 20),
                             ("zone", "cafe", 1), ("nothing else", "boiler", 0)]:
        page.run("one('input').select()")
        page.call("Input.insertText", text=query)
        page.until(f"the search finds by {by}, and leaves the alarms", f"""shows('#found', 'Found {found} of 200')
            && all('.tile, .card').length === {found} && shows('h1', '4 alarms') && all('.open').length === 4""")
    page.run("fetches = 0; bend(state => state.devices.splice(0, 195))")
    page.until("the box keeps its text and focus while devices go", """fetches > 1 && shows('#found', 'of 5 devices')
        && document.activeElement === one('input') && one('input').value === 'boiler'""")


with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name, contextlib.closing(Browser(f"{name}/profile")) as page:
    folder = pathlib.Path(name)
    for file, text in {"small.yaml": sites.SMALL, "tank.yaml": sites.TANK, "large.yaml": sites.large()}.items():
        (folder / file).write_text(text)

    with serve(folder / "small.yaml") as url:
        visit(page, url, PHONE)
        check_alarms(page)
        check_cables(page)
        check_values(page)
        check_false_calm(page)
        assert not page.faults(), page.faults()
    page.until("a lost server shows, and leaves no value behind",
               "shows('h1', 'Server lost') && !one('.dry, .card.good, .trend, .value b:not(.none)')")

    with serve(folder / "large.yaml", url.rstrip("/").rsplit(":", 1)[1]):
        page.until("the page finds a new server by itself", "shows('time', 'Live') && shows('.verdict', 'of 200')")
        page.events.clear()
        page.resize(*WALL)
        check_large_site(page)
        check_search(page)
        assert not page.faults(), page.faults()
