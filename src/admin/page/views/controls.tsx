import { CircleAlert, X, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { useAdmin } from '../admin.js';
import type { Refusal } from '../api/client.js';

interface IconButtonProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly onClick: () => void;
  readonly disabled?: boolean;
  readonly isExpanded?: boolean;
}

export function IconButton({ icon: Icon, label, isExpanded, ...rest }: IconButtonProps): VNode {
  return (
    <button type="button" class="icon-button" aria-label={label} title={label} aria-expanded={isExpanded} {...rest}>
      <Icon size={17} />
    </button>
  );
}

interface DialogProps {
  readonly title: string;
  readonly above?: string;
  /** A panel slides in at the side. A box is in the middle. */
  readonly as: 'panel' | 'box';
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

/** The browser's own modal dialog, which holds the focus, and gives it back when it closes. */
export function Dialog({ title, above, as, onClose, children }: DialogProps): VNode {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('[data-first], .fields :is(input, select, textarea)')?.focus();
    return () => dialog?.close();
  }, []);
  // Left to itself, a browser closes a dialog at the second Escape even if its owner wants it open.
  const leave = (event: Event): void => {
    event.preventDefault();
    event.stopPropagation();
    onClose();
  };
  return (
    <dialog
      ref={ref}
      class={as}
      aria-labelledby={id}
      onCancel={(event) => event.target === ref.current && leave(event)}
      onKeyDown={(event) => event.key === 'Escape' && leave(event)}
      onMouseDown={(event) => event.target === ref.current && leave(event)}
    >
      <div class="dialog-content">
        <header>
          <div>
            {above !== undefined && <small>{above}</small>}
            <h2 id={id}>{title}</h2>
          </div>
          <IconButton icon={X} label="Close" onClick={onClose} />
        </header>
        {children}
      </div>
    </dialog>
  );
}

/** Why the service said no. Where signing in may help, it offers that. */
export function RefusalAlert({
  refusal,
  message,
  isSignIn,
}: {
  refusal: Refusal | undefined;
  message?: string;
  isSignIn?: boolean;
}): VNode | null {
  const { client, askToSignIn } = useAdmin();
  if (!refusal) return null;
  return (
    <div class="alert danger" role="alert" tabIndex={-1}>
      <CircleAlert size={18} />
      <p>{message ?? refusal.message}</p>
      {refusal.needsSignIn && !isSignIn && client.description.schemes.length > 0 && (
        <button type="button" class="button small" onClick={askToSignIn}>
          Sign in
        </button>
      )}
    </div>
  );
}

export function Empty(props: { icon: LucideIcon; title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <span class="empty-icon">
        <props.icon size={22} />
      </span>
      <h2>{props.title}</h2>
      {props.children}
    </div>
  );
}
