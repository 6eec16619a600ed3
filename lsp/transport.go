package lsp

import (
	"context"
	"errors"
	"io"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

// codec converts messages to and from JSON, including the protocol's fields that may have one of several types.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// stream answers a malformed message and reads on, and calls hangUp when the client is gone.
type stream struct {
	jsonrpc2.Stream
	hangUp func()
	log    *zap.Logger
}

// pipes joins a reader and a writer. Its Close does nothing, since the caller of Serve owns them.
type pipes struct {
	io.Reader
	io.Writer
}

func (pipes) Close() error { return nil }

func newStream(in io.Reader, out io.Writer, hangUp func(), log *zap.Logger) stream {
	return stream{jsonrpc2.NewHeaderStream(pipes{in, out}), hangUp, log}
}

func (s stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for {
		message, size, err := s.Stream.Read(ctx)
		if errors.Is(err, jsonrpc2.ErrParse) || errors.Is(err, jsonrpc2.ErrInvalidRequest) {
			s.log.Warn("malformed message", zap.Error(err))
			if _, err = s.Write(ctx, jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, err)); err == nil {
				continue
			}
		}
		if err != nil {
			if !errors.Is(err, io.EOF) && ctx.Err() == nil {
				s.log.Error("cannot read from the client", zap.Error(err))
			}
			s.hangUp()
		}
		return message, size, err
	}
}

func (s stream) Write(ctx context.Context, message jsonrpc2.Message) (int64, error) {
	// A request that was cancelled must still get its response.
	size, err := s.Stream.Write(context.WithoutCancel(ctx), message)
	if err != nil {
		s.hangUp()
	}
	return size, err
}
