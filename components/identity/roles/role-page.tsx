"use client";

import { useState, type ReactNode } from "react";
import type { StructureEditor } from "@/components/form/structure-field";
import { RecordPage } from "@/components/resource/record-page";
import { api } from "@/lib/client/api";
import type { RoleEffect } from "@/lib/contracts/account";
import { roles } from "@/lib/resources/declared/roles";
import type { Field, Values } from "@/lib/resources/model/field";
import type { RecordData, Reference } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import { FieldsEditor, PermissionMatrix, ScopeEditor } from "./role-editors";
import { RoleEffects } from "./role-effects";

interface Props {
  abilities: Abilities;
  record?: RecordData | undefined;
  departments: Reference[];
  /** By resource. */
  customFields: Record<string, Field[]>;
}

export function RolePage({ abilities, record, departments, customFields }: Props): ReactNode {
  const [question, setQuestion] = useState<{ effects: RoleEffect[]; answer: (goesOn: boolean) => void }>();
  const editors: Record<string, StructureEditor> = {
    permissions: (props) => <PermissionMatrix {...props} />,
    departmentIds: (props) => <ScopeEditor {...props} departments={departments} />,
    hiddenFields: (props) => <FieldsEditor {...props} customFields={customFields} hides />,
    readOnlyFields: (props) => <FieldsEditor {...props} customFields={customFields} />,
  };

  /** A change that affects nobody is saved without a question. */
  async function confirm(body: Values): Promise<boolean> {
    if (!record) return true;
    const { effects } = (await api<{ effects: RoleEffect[] }>("POST", `role-previews/${record.id}`, { body })).data;
    if (effects.length === 0) return true;
    return new Promise<boolean>((answer) => setQuestion({ effects, answer })).finally(() => setQuestion(undefined));
  }

  return (
    <>
      <RecordPage resourceName={roles.name} {...{ abilities, record, editors, confirm }} />
      {question && <RoleEffects effects={question.effects} onAnswer={question.answer} />}
    </>
  );
}
