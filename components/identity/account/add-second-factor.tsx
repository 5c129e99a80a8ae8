import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { encode } from "uqr";
import { ShortForm } from "@/components/form/short-form";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { api } from "@/lib/client/api";
import { codeFields } from "@/lib/contracts/account-fields";
import { t } from "@/lib/messages/translate";
import type { Values } from "@/lib/resources/model/field";

/** Black on white in both themes, since cameras expect that. */
function QrCode({ text }: { text: string }): ReactNode {
  const { data, size } = encode(text, { border: 3 });
  const squares = data.flatMap((row, y) => row.flatMap((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : [])));
  return (
    <svg
      role="img"
      aria-label={t("account-page.secondFactor.qrCode")}
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className="mx-auto size-48 shrink-0 rounded-md bg-[white]"
    >
      <path d={squares.join("")} />
    </svg>
  );
}

export function AddSecondFactor({ onAdded }: { onAdded: (recoveryCodes: string[]) => void }): ReactNode {
  const { data, error, refetch } = useQuery({
    queryKey: ["new second factor"],
    queryFn: async () => (await api<{ secret: string; uri: string }>("POST", "me/second-factor")).data,
    staleTime: "static",
    gcTime: 0,
  });

  async function confirm(body: Values): Promise<void> {
    onAdded((await api<{ recoveryCodes: string[] }>("PUT", "me/second-factor", { body })).data.recoveryCodes);
  }

  if (error)
    return (
      <Notice actions={<Button onClick={() => void refetch()}>{t("common.retry")}</Button>}>{error.message}</Notice>
    );
  return (
    <>
      <p className="leading-5">{t("account-page.secondFactor.scan")}</p>
      {data ? <QrCode text={data.uri} /> : <div className="size-48 shrink-0" />}
      <output
        aria-label={t("account-page.secondFactor.key")}
        className="min-h-5 text-center font-mono text-xs select-all"
      >
        {data?.secret.replace(/(.{4})(?=.)/g, "$1 ")}
      </output>
      <ShortForm fields={codeFields} action={t("account-page.secondFactor.confirm")} submit={confirm} />
    </>
  );
}
