package org.replispark.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.replispark.testing.Prerequisites;

/** Headless Chromium, showing a report. */
final class Browser implements AutoCloseable {
    static final int LAPTOP = 1280;
    static final int PHONE = 375;

    /** Finds text that leaves its SVG or runs into other text, and a page wider than its window. */
    private static final String LAYOUT_FAULTS = """
            const faults = document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : [];
            for (const svg of document.querySelectorAll("figure svg")) {
              const frame = svg.getBoundingClientRect();
              const texts = [...svg.querySelectorAll("text")].filter((text) => text.textContent).map((text) => [text.textContent, text.getBoundingClientRect()]);
              texts.forEach(([words, a], index) => {
                if (a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top - 1 || a.bottom > frame.bottom + 1) faults.push("clipped: " + words);
                for (const [others, b] of texts.slice(index + 1)) {
                  if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2) faults.push(words + " overlaps " + others);
                }
              });
              if (/NaN|undefined|Infinity/.test(svg.outerHTML)) faults.push("no number in " + svg.closest("figure").id);
            }
            for (const frame of document.querySelectorAll("figure, section, table")) {
                const isEmpty = frame.matches("figure") ? !frame.querySelector("svg") : frame.matches("table") ? !frame.querySelector("td") : !frame.querySelector("svg, td, li, .answer, .card, pre");
                if (isEmpty && frame.checkVisibility()) faults.push("empty: " + frame.id);
            }
            return faults;
            """;

    private final ChromeDriver driver;

    Browser() {
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        ChromeOptions options = new ChromeOptions()
                .setBinary(Prerequisites.program("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", logs);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(
                                Prerequisites.program("chromedriver").toFile())
                        .build(),
                options);
    }

    /** Opens a result's report, and checks it at a phone's width and then at a laptop's. */
    void open(Path result) {
        open(result, 5_000_000);
    }

    void open(Path result, int mostBytes) {
        Path report = result.resolve("report.html");
        assertThat(report.toFile().length()).isLessThan(mostBytes);
        for (int width : new int[] {PHONE, LAPTOP}) {
            driver.executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
            driver.get(report.toUri().toString());
            driver.executeScript(
                    "document.querySelectorAll('details:has(figure)').forEach((folded) => { folded.open = true; folded.dispatchEvent(new Event('toggle')); })");
            assertThat(list(LAYOUT_FAULTS)).as("at width %d", width).isEmpty();
        }
        assertThat(text("body"))
                .doesNotContain("NaN", "undefined", "{{")
                .doesNotContainPattern("(?m)(^| )null($| \\d)");
        assertQuiet();
    }

    /** Asserts that there has been no console message and no request but for the report itself. */
    void assertQuiet() {
        assertThat(driver.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        assertThat(driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                        .map(LogEntry::getMessage))
                .filteredOn(event -> event.contains("Network.requestWillBeSent\""))
                .noneMatch(event -> event.matches("(?s).*\"url\":\"(https?|wss?|ftp):.*"));
    }

    void saveDownloadsIn(Path folder) {
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
    }

    WebElement find(String selector) {
        WebElement element = driver.findElement(By.cssSelector(selector));
        driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
        return element;
    }

    /** What a click puts on the clipboard, by type. */
    Map<String, String> copiedBy(String selector) {
        driver.executeScript(
                "addEventListener('copy', (event) => window.copied = ['text/plain', 'text/html'].map((type) => event.clipboardData.getData(type)))");
        find(selector).click();
        List<Object> copied = list("return window.copied");
        return Map.of(
                "text/plain",
                copied.get(0).toString(),
                "text/html",
                copied.get(1).toString());
    }

    boolean shows(String selector) {
        return driver.findElements(By.cssSelector(selector)).stream().anyMatch(WebElement::isDisplayed);
    }

    /** Presses keys wherever the focus is. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void pointAt(String selector) {
        new Actions(driver).moveToElement(find(selector)).perform();
    }

    String text(String selector) {
        return driver.findElement(By.cssSelector(selector)).getText();
    }

    List<String> texts(String selector) {
        return list(
                        "return [...document.querySelectorAll(arguments[0])].map((element) => element.textContent)",
                        selector)
                .stream()
                .map(String::valueOf)
                .toList();
    }

    /** The value at a path, such as {@code [0][1]}, in the datum that each of the drawn elements was made from. */
    List<Object> drawn(String selector, String path) {
        return list(
                "return [...document.querySelectorAll(arguments[0])].map((element) => element.__data__" + path + ")",
                selector);
    }

    private List<Object> list(String script, Object... arguments) {
        return List.copyOf((List<?>) driver.executeScript(script, arguments));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
