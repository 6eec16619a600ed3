import {
  CloseAction,
  LanguageClient,
  State,
  type ErrorHandler,
  type Executable,
  type LanguageClientOptions,
} from 'vscode-languageclient/node';
import { section } from './settings';

/**
 * A client that logs its errors and leaves the notification to its owner. The library's own client starts a failing
 * program five times, with several notifications each time. VS Code shows only three new ones in 0.8 s, and closes one
 * that is repeated, so the user often saw none at all.
 */
export class QuietClient extends LanguageClient {
  /** @param onGiveUp is called when a server that once ran keeps crashing. A failure to start rejects start(). */
  constructor(executable: Executable, options: LanguageClientOptions, onGiveUp: () => void) {
    let hasRun = false;
    const errorHandler: ErrorHandler = {
      error: (...report) => standard.error(...report),
      closed: async () => {
        if (!hasRun) return { action: CloseAction.DoNotRestart };
        const result = await standard.closed();
        if (result.action === CloseAction.DoNotRestart) onGiveUp();
        return result;
      },
    };
    super(section, 'PDDL Shield', executable, { ...options, errorHandler, initializationFailedHandler: () => false });
    const standard: ErrorHandler = this.createDefaultErrorHandler();
    this.onDidChangeState(({ newState }) => (hasRun ||= newState === State.Running));
  }

  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}
