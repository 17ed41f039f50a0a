package dev.headroom.report.internal.html;

import dev.headroom.flow.Status;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.tables.internal.ViolationText;
import dev.headroom.text.internal.Facts;
import dev.headroom.text.internal.Lead;
import dev.headroom.text.internal.LimitsText;
import dev.headroom.text.internal.Listing;
import dev.headroom.text.internal.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/** One HTML file: broken limits, a verdict, warnings, key figures, then sections in two columns. */
public final class Page {
  private static final int MOST_WARNINGS = 20;
  private static final int LONG_VERDICT = 300;

  private final String title;
  private final Status status;
  private final String verdict;
  private final List<String> warnings;
  private final Markup lead = new Markup();
  private final Markup facts = new Markup();
  private final Markup sections = new Markup();
  private Listing<?> broken = new Listing<>(List.of());
  private boolean alert;

  /** The occasion ends the heading of the broken limits, as in " with nothing added". */
  public Page(Lead lead, String occasion, List<String> warnings) {
    this(title(lead.study(), lead.network()), lead.status(), lead.verdict(), warnings);
    lead(
        Words.count(lead.broken().size(), "limit is", "limits are") + " broken" + occasion,
        Notice.texts(LimitsText.notices(lead.network(), lead.broken())));
    broken =
        LimitsText.listing(lead.network(), lead.broken())
            .figure("Beyond it by", each -> ViolationText.amount(each, each.excess()));
  }

  public Page(String title, Status status, String verdict, List<String> warnings) {
    this.title = title;
    this.status = status;
    this.verdict = verdict;
    this.warnings = List.copyOf(warnings);
    alert = !status.isAnswer();
  }

  public static String title(String study, Network network) {
    // The folders of a file's name mean nothing to the reader of a page.
    String name = network.name().replaceFirst("^.*[/\\\\](?=.)", "");
    int buses = network.buses().size();
    return study + " of " + name + " (" + Words.count(buses, "bus", "buses") + ")";
  }

  public String verdict() {
    return verdict;
  }

  /** Shows the verdict as bad news, although there is an answer. */
  public Page alert() {
    alert = true;
    return this;
  }

  /** Puts bad news above the verdict, if there is any. */
  public Page lead(String heading, List<String> sentences) {
    if (!sentences.isEmpty()) {
      list(lead.open("div", "class", "broken").element("h2", heading).open("ul"), sentences)
          .close("div");
    }
    return this;
  }

  /** Adds a key figure, unless it has no value. */
  public Page fact(String name, String value, String place) {
    if (!value.equals(Words.NONE)) {
      facts.open("div").element("dt", name).element("dd", Words.shortened(value, 40));
      facts.element("dd", Words.shortened(place, 100), "class", "place").close("div");
    }
    return this;
  }

  public Page fact(String name, String value) {
    return fact(name, value, "");
  }

  public void facts(Facts more) {
    more.all.forEach(each -> fact(each.name(), each.value(), each.place()));
  }

  /** Adds a section of sentences, if there are any. */
  public Page sentences(String heading, List<String> sentences) {
    return sentences.isEmpty()
        ? this
        : add(heading, "", out -> list(out.open("ul", "class", "sentences"), sentences));
  }

  private static Markup list(Markup out, List<String> items) {
    items.forEach(item -> out.element("li", item));
    return out.close("ul");
  }

  /** Adds a table, if it has rows. The id is one word, and unique in the page. */
  public <T> Page table(String id, String heading, String note, Listing<T> rows) {
    return rows.rows.isEmpty() ? this : add(heading, note, new Table<>(id, rows, row -> false));
  }

  /** Adds the table of broken limits, unless the top of the page names them all. */
  public Page addBroken() {
    return table("broken", "Broken limits", "The worst first.", broken);
  }

  /** Adds a section. The note says how to read it, and may be empty. */
  public Page add(String heading, String note, Figure figure) {
    sections.open("section", "class", figure.wide() ? "wide" : "half").element("h2", heading);
    if (!note.isEmpty()) {
      sections.element("p", note, "class", "note");
    }
    figure.drawOn(sections);
    sections.close("section").raw("\n");
    return this;
  }

  /** Says why a section is absent. */
  public Page remark(String text) {
    sections.element("p", text, "class", "note wide");
    return this;
  }

  /** The page, which leads with this verdict, or reason for having no answer. */
  public String html(String verdict) {
    String script =
        resource("page.js")
            + resource("map-items.js")
            + resource("map-view.js")
            + resource("map.js");
    String policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-"
            + hash(script)
            + "'";
    Markup out =
        new Markup().raw("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">");
    out.open("meta", "http-equiv", "Content-Security-Policy", "content", policy)
        .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .open("link", "rel", "icon", "href", "data:,")
        .element("title", title)
        .raw("\n<style>" + resource("page.css") + resource("map.css") + "</style></head>\n<body>")
        .element("h1", title)
        .raw(lead.toString())
        .element(
            "p",
            Lead.outcome(status, verdict),
            "class",
            "verdict" + (alert ? " alert" : "") + (verdict.length() > LONG_VERDICT ? " long" : ""));
    for (String warning : warnings.subList(0, Math.min(MOST_WARNINGS, warnings.size()))) {
      out.element("p", warning, "class", "warning");
    }
    if (warnings.size() > MOST_WARNINGS) {
      out.element(
          "p",
          (warnings.size() - MOST_WARNINGS) + " more warnings are left out.",
          "class",
          "warning");
    }
    return out.raw("\n<dl class=\"facts\">" + facts + "</dl>\n<main>" + sections + "</main>")
        .element(
            "footer",
            "Made by Headroom. The load margin is by how much the loads can grow, at constant power"
                + " factor and with the generators' set-points and the taps fixed, before the voltage collapses.")
        .raw("<script>" + script + "</script></body></html>\n")
        .toString();
  }

  /** Writes the page whole or not at all. */
  public void write(Path file, String verdict) {
    OutputFiles.write(file, out -> out.write(html(verdict)));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      // A browser hashes a script after it has turned line ends into line feeds.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String script) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
