package io.regimevol.cli;

import io.regimevol.BackendInfo;
import io.regimevol.BadInputException;
import io.regimevol.cli.command.BacktestCommand;
import io.regimevol.cli.command.CompletionCommand;
import io.regimevol.cli.command.CvaStudyCommand;
import io.regimevol.cli.command.DemoCommand;
import io.regimevol.cli.command.DescribeCommand;
import io.regimevol.cli.command.FilterCommand;
import io.regimevol.cli.command.FitCommand;
import io.regimevol.cli.command.ForecastCommand;
import io.regimevol.cli.command.InfoCommand;
import io.regimevol.cli.command.PriceCommand;
import io.regimevol.cli.command.RealizedCommand;
import io.regimevol.cli.command.SimulateCommand;
import io.regimevol.cli.command.StreamCommand;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.command.Workload;
import io.regimevol.cli.hypothesis.TestCommand;
import io.regimevol.cli.output.OutputFailedException;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.samples.SamplesCommand;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code regimevol} command: exits 0 on success, 2 on bad usage or input, and 1 otherwise. */
public final class Main {
    private static final int FAILURE = 1;
    private static final int REFUSED = 2;

    private Main() {}

    /** In the order of the help page. */
    private static Map<String, Class<? extends Subcommand>> commands() {
        Map<String, Class<? extends Subcommand>> commands = new LinkedHashMap<>();
        commands.put("demo", DemoCommand.class);
        commands.put("samples", SamplesCommand.class);
        commands.put("describe", DescribeCommand.class);
        commands.put("fit", FitCommand.class);
        commands.put("filter", FilterCommand.class);
        commands.put("forecast", ForecastCommand.class);
        commands.put("simulate", SimulateCommand.class);
        commands.put("backtest", BacktestCommand.class);
        commands.put("test", TestCommand.class);
        commands.put("cva-study", CvaStudyCommand.class);
        commands.put("realized", RealizedCommand.class);
        commands.put("stream", StreamCommand.class);
        commands.put("price", PriceCommand.class);
        commands.put("info", InfoCommand.class);
        commands.put("completion", CompletionCommand.class);
        return commands;
    }

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        Workload.ownProcess();
        HeadStart.begin(List.of(args));
        System.exit(run(args, Streams.system()));
    }

    /** Runs one command line, which may also name one of the {@code extra} commands, and returns its exit code. */
    public static int run(String[] args, Streams streams, Subcommand... extra) {
        try {
            try {
                return execute(parser(args, extra), args, streams);
            } finally {
                streams.out().flush();
            }
        } catch (ParameterException e) {
            return report(streams, usageError(e), REFUSED);
        } catch (BadInputException e) {
            return report(streams, String.valueOf(e.getMessage()), REFUSED);
        } catch (OutputFailedException e) {
            return e.readerLeft() ? 0 : report(streams, String.valueOf(e.getMessage()), FAILURE);
        } catch (IOException | UncheckedIOException e) {
            return report(streams, "input or output failed: " + e.getMessage(), FAILURE);
        } catch (OutOfMemoryError e) {
            return report(streams, outOfMemory(e), FAILURE);
        } catch (RuntimeException e) {
            return reportFault(streams, e);
        }
    }

    /** Properties that ask for a back end which this JVM cannot give are the user's to mend, and no fault of ours. */
    private static int reportFault(Streams streams, RuntimeException fault) {
        try {
            var _ = BackendInfo.current();
        } catch (IllegalStateException e) {
            return report(streams, String.valueOf(e.getMessage()), REFUSED);
        }
        fault.printStackTrace(streams.err());
        return report(streams, "internal error: " + fault, FAILURE);
    }

    private static int execute(CommandLine parser, String[] args, Streams streams) throws IOException {
        parser.setOut(streams.out()).setErr(streams.err());
        ParseResult parsed = parser.parseArgs(args);
        for (CommandLine line : parsed.asCommandLineList()) {
            if (line.isUsageHelpRequested() && line.getCommandSpec().userObject() instanceof Subcommand asked) {
                asked.completeHelp(line.getCommandSpec());
            }
        }
        if (CommandLine.printHelpIfRequested(parsed)) {
            return 0;
        }
        if (!parsed.hasSubcommand()) {
            parser.usage(streams.err());
            streams.err().flush();
            return REFUSED;
        }
        Subcommand command = parsed.asCommandLineList().getLast().getCommand();
        command.run(streams);
        return 0;
    }

    static CommandLine parser(String[] args, Subcommand[] extra) {
        String version = Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
        CommandSpec root = CommandSpec.create().name("regimevol").version("regimevol " + version);
        root.usageMessage()
                .description("Exact regime-switching volatility: fit, filter, forecast and backtest.")
                .footer("%nRun 'regimevol COMMAND --help' for a command's options.");
        root.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print the version.")
                .build());
        CommandLine parser = new CommandLine(root);

        Map<String, Class<? extends Subcommand>> commands = commands();
        for (Subcommand command : extra) {
            CommandLine line = new CommandLine(command);
            commands.remove(line.getCommandName());
            parser.addSubcommand(line);
        }
        // Reflecting on a command is most of the start-up time, so only the named one is built.
        if (args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion")) {
            commands.keySet().retainAll(List.of(args[0]));
        }
        for (Map.Entry<String, Class<? extends Subcommand>> command : commands.entrySet()) {
            parser.addSubcommand(command.getKey(), command.getValue());
        }
        addHelp(parser);
        return parser.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    }

    private static void addHelp(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
        }
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        for (CommandLine child : command.getSubcommands().values()) {
            addHelp(child);
        }
    }

    private static String usageError(ParameterException e) {
        if (e.getCause() instanceof BadInputException cause) {
            return String.valueOf(cause.getMessage());
        }
        String hint = "";
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            hint = "; did you mean " + unmatched.getSuggestions().getFirst() + "?";
        }
        String command = e.getCommandLine().getCommandSpec().qualifiedName();
        return e.getMessage() + hint + " (see '" + command + " --help')";
    }

    private static int report(Streams streams, String message, int exitCode) {
        streams.note("regimevol: " + message);
        return exitCode;
    }

    private static String outOfMemory(OutOfMemoryError e) {
        String cause = String.valueOf(e.getMessage());
        return cause.contains("MaxDirectMemorySize")
                ? cause
                : "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MB; raise it with -Xmx";
    }
}
