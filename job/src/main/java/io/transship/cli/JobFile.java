package io.transship.cli;

import io.transship.io.store.InputFiles;
import io.transship.io.store.LocalStorage;
import io.transship.io.table.Ids;
import io.transship.io.text.Lines;
import io.transship.io.text.TextFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A job file: lines of {@code flag = value}, and Spark settings under their own names. A flag on
 * the command line overrides the file's.
 */
final class JobFile {
  private JobFile() {}

  /** The arguments, with those of the file that {@code --config} names added. */
  static String[] expand(CommandLine line, String[] args) {
    CommandLine command = line.getSubcommands().get(args[0]);
    String path = null;
    for (int i = 1; i < args.length; i++) {
      if (args[i].startsWith("--config=") || (args[i].equals("--config") && i + 1 < args.length)) {
        path = args[i].equals("--config") ? args[i + 1] : args[i].substring("--config=".length());
      }
    }
    if (command == null || path == null) {
      return args;
    }
    Set<OptionSpec> given = new HashSet<>();
    Stream.of(args)
        .filter(arg -> arg.startsWith("--"))
        .forEach(arg -> given.add(command.getCommandSpec().findOption(flag(arg))));
    List<String> expanded = new ArrayList<>(List.of(args[0]));
    try (Lines lines =
        TextFile.open(
                LocalStorage.INSTANCE, InputFiles.find(LocalStorage.INSTANCE, path).get(0), null)
            .lines()) {
      for (String text; (text = lines.next()) != null; ) {
        if (!text.isBlank() && !text.strip().startsWith("#")) {
          expanded.addAll(arguments(text, lines, command.getCommandSpec(), given));
        }
      }
    }
    expanded.addAll(List.of(args).subList(1, args.length));
    return expanded.toArray(String[]::new);
  }

  private static List<String> arguments(
      String text, Lines lines, CommandSpec command, Set<OptionSpec> given) {
    Matcher setting =
        Pattern.compile("\\s*(?:--)?([\\w.-]+)\\s*=\\s*(\"?)(.*?)\\2\\s*").matcher(text);
    if (!setting.matches()) {
      throw lines.error("expected 'name = value', such as 'epsilon = 0.01'.");
    }
    String name = setting.group(1);
    String value = setting.group(3);
    if (name.startsWith("spark.")) {
      return List.of("--conf", name + "=" + value);
    }
    OptionSpec option = command.findOption("--" + name.replace('_', '-'));
    if (option == null || name.equals("config")) {
      throw lines.error(
          Ids.quote(name)
              + " is not a flag of "
              + command.name()
              + ". See '"
              + command.qualifiedName()
              + " --help'.");
    }
    return given.contains(option) ? List.of() : List.of(option.longestName() + "=" + value);
  }

  /** The flag in an argument, without its value or its negation. */
  private static String flag(String argument) {
    return argument.replaceFirst("=.*", "").replaceFirst("^--no-", "--");
  }
}
