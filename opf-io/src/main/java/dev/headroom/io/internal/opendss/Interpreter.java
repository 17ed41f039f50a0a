package dev.headroom.io.internal.opendss;

import dev.headroom.network.InputException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Runs the lines of a script and of the files that it redirects to. */
final class Interpreter {
  /** A minus marks those that only show, plot, export or look things up, and are passed over. */
  private static final String COMMANDS =
      "new edit more m ~ select -save -show solve enable disable -plot reset compile set -dump open"
          + " close -// redirect -help -quit -? next -panel -sample clear -about calcvoltagebases"
          + " setkvbase -buildy -get -init -export -fileedit -voltages -currents -powers"
          + " -seqvoltages -seqcurrents -seqpowers -losses -phaselosses -cktlosses allocateloads"
          + " -formedit -totals capacity -classes -userclasses -zsc -zsc10 -zscrefresh -ysc"
          + " -puvoltages -varvalues -varnames buscoords -makebuslist makeposseq reduce -interpolate"
          + " -alignfile -top -rotate -vdiff -summary -distribute -di_plot -comparecases"
          + " -yearlycurves cd -visualize -closedi doscmd estimate reconductor _initsnap"
          + " _solvenocontrol _samplecontrols _docontrolactions -_showcontrolqueue _solvedirect"
          + " _solvepflow -addbusmarker -uuids setloadandgenkv -cvrtloadshapes -nodediff rephase"
          + " setbusxy updatestorage obfuscate latlongcoords batchedit -pstcalc -variable"
          + " -reprocessbuses -clearbusmarkers -relcalc var -cleanup finishtimestep -nodelist"
          + " connect disconnect remove -calcincmatrix -calcincmatrix_o -refine_buslevels"
          + " -calclaplacian -exportoverloads -exportvviolations -zsc012 -allpceatbus -allpdeatbus"
          + " -totalpowers -giscoords clearall -comhelp newactor -wait solveall abort clone -guids";

  private static final double DEFAULT_HZ = 60;

  /** No variable holds more than a long path or matrix, which bounds what they can expand to. */
  private static final int MOST_VARIABLE_CHARACTERS = 4096;

  private final Vocabulary commands = new Vocabulary(COMMANDS);
  private final ScriptFiles files;
  private final Map<String, Value> variables = new HashMap<>();
  private final Set<Path> running = new HashSet<>();
  Session session;

  Interpreter(ScriptFiles files) {
    this.files = files;
    session = new Session(files, DEFAULT_HZ);
  }

  void run(ScriptFiles.Lines lines) {
    if (lines.file != null && !running.add(lines.file)) {
      throw new Refusal("the redirect is circular: " + lines.name + " is already being read");
    }
    files.budget.spend(Quota.DEPTH, 1);
    boolean comment = false;
    while (lines.next()) {
      if (comment || lines.opensComment()) {
        comment = !lines.closesComment();
        continue;
      }
      try {
        execute(lines);
      } catch (InputException e) {
        throw lines.place().locate(e);
      }
    }
    files.budget.spend(Quota.DEPTH, -1);
    running.remove(lines.file);
  }

  private void execute(ScriptFiles.Lines line) {
    Tokens tokens = line.tokens(variables);
    if (!tokens.next()) {
      return;
    } else if (!tokens.name().isEmpty() && !tokens.name().equals("command")) {
      session.assign(tokens.name(), line.tokens(variables));
      return;
    }
    int position = commands.find(tokens.value().lower(), "command");
    if (commands.inert(position)) {
      return;
    }
    String command = commands.name(position);
    switch (command) {
      case "new" -> session.create(tokens, line.place());
      case "edit" ->
          session.edit(session.select(tokens.require("the class and name").text()), tokens);
      case "more", "m", "~" -> session.edit(session.active(), tokens);
      case "select" -> session.select(tokens.require("the class and name").text());
      case "batchedit" -> session.editAll(tokens);
      case "enable", "disable" -> session.enable(tokens, command.equals("enable"));
      case "open", "close" -> session.operate(tokens, command.equals("close"));
      case "set" -> session.set(tokens, line.place());
      case "solve", "solveall" -> {
        session.set(tokens, line.place());
        session.solve(line.place());
      }
      case "reset" -> session.reset(tokens);
      case "calcvoltagebases" -> session.levelsKv = session.catalogue.options.levelsKv;
      case "clear", "clearall" -> session = new Session(files, session.catalogue.options.defaultHz);
      case "redirect", "compile" ->
          redirect(tokens.require("the file").text(), command.equals("compile"));
      case "cd" -> files.enter(tokens.require("the folder").text());
      case "var" -> define(tokens);
      case "setkvbase" -> BusData.setBase(tokens, session.catalogue);
      case "setbusxy" -> BusData.setLocation(tokens, session.catalogue);
      case "buscoords", "latlongcoords" ->
          BusData.readLocations(
              tokens.require("the file").text(), command.startsWith("lat"), session.catalogue);
      case "doscmd" ->
          throw new Refusal("DOScmd runs a program, which a script is never allowed to do");
      default -> throw Refusal.notModelled("the command " + command);
    }
  }

  /** Paths in a file start from its folder. After Compile, later ones do too. */
  private void redirect(String path, boolean stays) {
    Path before = files.folder;
    ScriptFiles.Lines lines = files.open(before, path);
    files.folder = ScriptFiles.folderOf(Path.of(lines.name));
    run(lines);
    files.folder = stays ? ScriptFiles.folderOf(Path.of(lines.name)) : before;
  }

  private void define(Tokens tokens) {
    while (tokens.next() && tokens.name().startsWith("@")) {
      if (tokens.value().text().length() > MOST_VARIABLE_CHARACTERS) {
        throw new Refusal(
            "a variable passes the limit of " + MOST_VARIABLE_CHARACTERS + " characters");
      }
      variables.put(tokens.name(), tokens.value());
    }
  }
}
