import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { signInAt } from "@/lib/client/session";
import { useIsHydrated } from "@/lib/client/use-is-hydrated";
import type { Provider } from "@/lib/contracts/account";
import { t } from "@/lib/messages/translate";

interface Props {
  providers: Provider[];
  returnTo: string;
  intent?: Parameters<typeof signInAt>[2];
}

export function ProviderButtons({ providers, returnTo, intent }: Props): ReactNode {
  const isHydrated = useIsHydrated();
  const { mutate, variables, isPending, error } = useMutation({
    mutationFn: (id: string) => signInAt(id, returnTo, intent),
  });
  return (
    <>
      {providers.map(({ id, name }) => (
        <Button
          key={id}
          disabled={!isHydrated || (isPending && id !== variables)}
          aria-busy={isPending && id === variables}
          onClick={() => isPending || mutate(id)}
        >
          {t(intent === "link" ? "account-page.logins.link" : "account-page.logins.continueWith", { provider: name })}
        </Button>
      ))}
      {error && (
        <div className="w-full">
          <Notice>{error.message}</Notice>
        </div>
      )}
    </>
  );
}

export function OtherWays(props: Props): ReactNode {
  if (props.providers.length === 0) return null;
  return (
    <div className="flex flex-col gap-2">
      <p className="mb-2 flex items-center gap-3 text-muted before:flex-1 before:border-t before:border-line after:flex-1 after:border-t after:border-line">
        {t("account-page.logins.or")}
      </p>
      <ProviderButtons {...props} />
    </div>
  );
}
