package main

import (
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/pddl-shield/pddl-shield/lsp"
)

func newLSPCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Run the language server on standard input and output",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			// A write to a client that is gone must fail, not kill the server before its child processes.
			signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
			encoder := zapcore.NewConsoleEncoder(zap.NewDevelopmentEncoderConfig())
			opts := lsp.DefaultOptions()
			opts.Version, opts.LimitMemory = version, limitMemory
			opts.Log = zap.New(zapcore.NewCore(encoder, zapcore.Lock(os.Stderr), zap.InfoLevel))
			if code := lsp.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), opts); code != 0 {
				return exitCode(code)
			}
			return nil
		},
	}
	cmd.Flags().Bool("stdio", true, "accepted for the clients that pass it; there is no other transport")
	cmd.Flags().Int("clientProcessId", 0, "")
	cmd.Flags().Lookup("clientProcessId").Hidden = true // Some clients add it, and name the process in initialize too.
	return cmd
}
